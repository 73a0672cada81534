# precast_generate, with the keywords of spore-codegen's function.
#
#   spore_codegen(app CACHE .codegen/cache.yml REFORMAT)
function(spore_codegen target)
  set(same_switches PRUNE FORCE SEQUENTIAL)
  set(same_values OUTPUT CACHE DUMP_AST CXX_STANDARD TARGET_NAME)
  set(same_lists INCLUDES DEFINITIONS USER_DATA)
  # BIN_NAME names spore-codegen's program, and FEATURES never had an effect. Both are ignored.
  cmake_parse_arguments(
    PARSE_ARGV 1 arg
    "${same_switches};REFORMAT;DEBUG;VERBOSE"
    "${same_values};CONFIG;WORKING_DIRECTORY;BIN_NAME"
    "${same_lists};TEMPLATES;TEMPLATE_PATHS;ADDITIONAL_ARGS;FEATURES")
  if(NOT TARGET "${target}")
    message(FATAL_ERROR "spore_codegen: '${target}' is not a target")
  endif()
  if(arg_UNPARSED_ARGUMENTS)
    message(WARNING "spore_codegen: ignoring unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()

  set(forwarded "")
  foreach(name IN LISTS same_switches)
    if(arg_${name})
      list(APPEND forwarded ${name})
    endif()
  endforeach()
  foreach(name IN LISTS same_values same_lists)
    if(DEFINED arg_${name})
      list(APPEND forwarded ${name} ${arg_${name}})
    endif()
  endforeach()
  if(arg_CONFIG)
    list(APPEND forwarded MANIFEST "${arg_CONFIG}")
  endif()
  if(arg_DEBUG OR arg_VERBOSE)
    list(APPEND forwarded DEBUG)
  endif()
  if(arg_REFORMAT)
    find_program(PRECAST_CLANG_FORMAT clang-format DOC "The formatter for spore_codegen(REFORMAT)")
    if(PRECAST_CLANG_FORMAT)
      list(APPEND forwarded REFORMAT "'${PRECAST_CLANG_FORMAT}' -i")
    else()
      message(STATUS "spore_codegen: clang-format is not found, so outputs are not reformatted")
    endif()
  endif()
  if(NOT arg_WORKING_DIRECTORY)
    get_target_property(arg_WORKING_DIRECTORY "${target}" SOURCE_DIR)
  endif()

  # In spore-codegen, a manifest's paths start from the working folder, and a step that names no
  # parser reads C++.
  precast_generate(
    "${target}" ${forwarded}
    WORKING_DIRECTORY "${arg_WORKING_DIRECTORY}"
    TEMPLATES ${arg_TEMPLATES} ${arg_TEMPLATE_PATHS}
    ARGS --base-dir=. --parser=cpp ${arg_ADDITIONAL_ARGS})
endfunction()
