#version 450
layout(location = 1) in ivec2 cell;
layout(location = 0) in vec3 position;
layout(location = 0) out vec4 colour;
layout(set = 1, binding = 2) uniform sampler2D layers[4];
layout(set = 0, binding = 0) uniform Camera { layout(row_major) mat4x3 view; float weights[2][3]; } camera;
layout(set = 1, binding = 0) readonly buffer Lights { uint kinds[]; };
layout(push_constant) uniform Push { layout(offset = 16) float time; } push;
void main() {
  colour = texelFetch(layers[0], cell, 0) * push.time * camera.weights[0][0] * kinds[gl_VertexIndex];
  gl_Position = vec4(camera.view * vec4(position, 1), 1);
}
