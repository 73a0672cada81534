# Renders a manifest of items at once, while CMake configures, so that the outputs can be listed as
# sources. A change to anything that was read makes the next build configure again.
#
#   ccg_generate(enums.json config.json)
function(ccg_generate input config)
  get_filename_component(input "${input}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_LIST_DIR}")
  get_filename_component(config "${config}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_LIST_DIR}")
  string(MD5 id "${input};${config}")
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/precast/${id}.d")
  _precast_folder_flags(flags "${CMAKE_CURRENT_LIST_DIR}")
  execute_process(
    COMMAND ${PRECAST_COMMAND} generate "${input}" "--config=${config}" ${flags}
            "--depfile=${depfile}" ${ARGN}
    WORKING_DIRECTORY "${CMAKE_CURRENT_LIST_DIR}"
    RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "ccg_generate: cannot generate from ${input}")
  endif()

  # Each line of the rule after the first holds one path, with make's escapes.
  file(READ "${depfile}" rule)
  string(REGEX REPLACE " \\\\\n  |\n" ";" paths "${rule}")
  string(REGEX REPLACE "\\\\([ #])" "\\1" paths "${paths}")
  string(REPLACE "$$" "$" paths "${paths}")
  list(POP_FRONT paths)
  foreach(path IN LISTS paths)
    if(EXISTS "${path}" AND NOT IS_DIRECTORY "${path}")
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    endif()
  endforeach()
endfunction()
