# Runs `precast generate` before a target is built, whenever something that it read has changed.
#
#   precast_generate(app MANIFEST codegen.yml USER_DATA version=2 PRUNE)
function(precast_generate target)
  cmake_parse_arguments(
    PARSE_ARGV 1 arg
    "PRUNE;FORCE;DEBUG;SEQUENTIAL"
    "MANIFEST;CONFIG;OUTPUT;CACHE;REFORMAT;DUMP_AST;CXX_STANDARD;TARGET_NAME;WORKING_DIRECTORY"
    "INCLUDES;DEFINITIONS;TEMPLATES;USER_DATA;ARGS")
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "precast_generate: '${target}' is not a target")
  endif()
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "precast_generate: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT arg_TARGET_NAME)
    set(arg_TARGET_NAME "${target}-codegen")
  endif()
  if(NOT arg_WORKING_DIRECTORY)
    set(arg_WORKING_DIRECTORY .)
  endif()
  get_filename_component(folder "${arg_WORKING_DIRECTORY}" ABSOLUTE)
  set(state "${CMAKE_CURRENT_BINARY_DIR}/precast/${arg_TARGET_NAME}")

  _precast_folder_flags(flags "${CMAKE_CURRENT_SOURCE_DIR}")
  foreach(name CONFIG OUTPUT CACHE REFORMAT DUMP_AST PRUNE FORCE DEBUG SEQUENTIAL)
    string(TOLOWER "--${name}" flag)
    string(REPLACE "_" "-" flag "${flag}")
    if(name MATCHES "PRUNE|FORCE|DEBUG|SEQUENTIAL" AND arg_${name})
      list(APPEND flags "${flag}")
    elseif(arg_${name})
      list(APPEND flags "${flag}=${arg_${name}}")
    endif()
  endforeach()
  list(TRANSFORM arg_TEMPLATES PREPEND "--templates=")
  list(TRANSFORM arg_USER_DATA PREPEND "--user-data=")
  list(TRANSFORM arg_INCLUDES PREPEND "--includes=")
  list(TRANSFORM arg_DEFINITIONS PREPEND "--definitions=")
  list(APPEND flags ${arg_TEMPLATES} ${arg_USER_DATA} ${arg_INCLUDES} ${arg_DEFINITIONS})
  if(arg_CXX_STANDARD)
    list(APPEND flags "--cpp-standard=${arg_CXX_STANDARD}")
  endif()
  if(PRECAST_CLANG)
    list(APPEND flags "--clang=${PRECAST_CLANG}")
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "^(Apple)?Clang$" AND NOT MSVC)
    list(APPEND flags "--clang=${CMAKE_CXX_COMPILER}")
  endif()
  if(CMAKE_CXX_COMPILER_LOADED)
    _precast_write_compile_flags("${target}" "${state}/flags-$<CONFIG>.txt")
    list(APPEND flags "--compile-commands=${state}/flags-$<CONFIG>.txt")
  endif()

  # Ninja decides what to compile before anything runs, and it is not told the names of the
  # outputs. So every source includes a header that it is told of, which changes with them.
  set(digest "")
  if(CMAKE_GENERATOR MATCHES "Ninja")
    set(digest "${state}/digest.h")
    list(APPEND flags "--digest=${digest}")
    _precast_force_include("${target}" "${digest}")
  endif()

  # With Makefiles, CMake adds each new depfile to the dependencies that it remembers, so a deleted
  # input would cause a run in every later build. Deleting this file makes it forget them.
  set(remembered "CMakeFiles/${arg_TARGET_NAME}.dir/compiler_depend.internal")

  list(GET PRECAST_COMMAND -1 script)
  file(MAKE_DIRECTORY "${state}")
  add_custom_command(
    OUTPUT "${state}/stamp"
    BYPRODUCTS ${digest}
    COMMAND ${PRECAST_COMMAND} generate ${arg_MANIFEST} ${flags} "--depfile=${state}/stamp.d"
            ${arg_ARGS}
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${CMAKE_CURRENT_BINARY_DIR}/${remembered}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${state}/stamp"
    DEPENDS "${script}"
    DEPFILE "${state}/stamp.d"
    WORKING_DIRECTORY "${folder}"
    COMMENT "Generating code for ${target}"
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target("${arg_TARGET_NAME}" DEPENDS "${state}/stamp")
  add_dependencies("${target}" "${arg_TARGET_NAME}")
endfunction()

# Sets `result` to the flags for the macros ${sourceDir} and so on.
function(_precast_folder_flags result current_source_dir)
  set(${result}
      "--source-dir=${CMAKE_SOURCE_DIR}" "--current-source-dir=${current_source_dir}"
      "--binary-dir=${CMAKE_BINARY_DIR}" "--current-binary-dir=${CMAKE_CURRENT_BINARY_DIR}"
      PARENT_SCOPE)
endfunction()

# Writes the flags that a target's C++ files are compiled with, one on each line. They are evaluated
# after all of the project is read, so they include those of the libraries that the target links.
function(_precast_write_compile_flags target file)
  set(prefix "")
  get_target_property(type "${target}" TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set(prefix "INTERFACE_")
  endif()
  set(property "TARGET_PROPERTY:${target},${prefix}")

  # Clang takes the last standard, so the highest one that anything asks for comes last.
  set(standard "$<TARGET_PROPERTY:${target},CXX_STANDARD>")
  set(default "${CMAKE_CXX_STANDARD_DEFAULT}")
  if(prefix AND CMAKE_CXX_STANDARD)
    set(default "${CMAKE_CXX_STANDARD}")
  endif()
  set(standard "$<IF:$<BOOL:${standard}>,${standard},${default}>")
  set(lines "")
  foreach(year 98 11 14 17 20 23 26)
    set(is_feature "$<IN_LIST:cxx_std_${year},$<${property}COMPILE_FEATURES>>")
    set(is_asked_for "$<OR:${is_feature},$<STREQUAL:${standard},${year}>>")
    string(APPEND lines "$<${is_asked_for}:-std=gnu++${year}\n>")
  endforeach()

  separate_arguments(global NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
  list(JOIN global "\n" global)
  string(REPLACE ">" "$<ANGLE-R>" global "${global}")
  string(APPEND lines "${global}\n$<JOIN:$<${property}COMPILE_OPTIONS>,\n>\n")
  # Imported libraries can add empty items to these lists.
  set(includes "$<FILTER:$<${property}INCLUDE_DIRECTORIES>,INCLUDE,.>")
  set(definitions "$<FILTER:$<${property}COMPILE_DEFINITIONS>,INCLUDE,.>")
  string(APPEND lines "$<$<NOT:$<STREQUAL:${includes},>>:-I$<JOIN:${includes},\n-I>\n>")
  string(APPEND lines "$<$<NOT:$<STREQUAL:${definitions},>>:-D$<JOIN:${definitions},\n-D>\n>")
  file(GENERATE OUTPUT "${file}" CONTENT "${lines}" CONDITION "$<COMPILE_LANGUAGE:CXX>"
       TARGET "${target}")
endfunction()

# Makes the sources of a target, and of the targets that link it, include a header.
function(_precast_force_include target header)
  set(option "--include=${header}")
  if(MSVC)
    set(option "/FI${header}")
  endif()
  set(option "$<BUILD_INTERFACE:$<$<COMPILE_LANGUAGE:C,CXX>:${option}>>")
  get_target_property(type "${target}" TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_compile_options("${target}" INTERFACE "${option}")
  elseif(NOT type STREQUAL "UTILITY")
    target_compile_options("${target}" PUBLIC "${option}")
  endif()
endfunction()
