# The CMake package of precast. docs/cmake.md describes its functions.
if(CMAKE_VERSION VERSION_LESS 3.20)
  set(precast_FOUND FALSE)
  set(precast_NOT_FOUND_MESSAGE "precast needs CMake 3.20 or later")
  return()
endif()

find_program(PRECAST_NODE NAMES node nodejs DOC "The Node.js that runs precast")
if(NOT PRECAST_NODE)
  set(precast_FOUND FALSE)
  set(precast_NOT_FOUND_MESSAGE "precast needs Node.js: put it on the PATH, or set PRECAST_NODE")
  return()
endif()

# Functions keep the policies of the place where they are defined, whatever the project asks for.
cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

file(READ "${CMAKE_CURRENT_LIST_DIR}/../package.json" _precast_package)
string(JSON _precast_bin GET "${_precast_package}" bin precast)
get_filename_component(_precast_bin "${CMAKE_CURRENT_LIST_DIR}/../${_precast_bin}" ABSOLUTE)
set(PRECAST_COMMAND "${PRECAST_NODE};${_precast_bin}" CACHE INTERNAL "The precast command")
unset(_precast_package)
unset(_precast_bin)

include("${CMAKE_CURRENT_LIST_DIR}/generate.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ccg.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/spore.cmake")

# Projects that were written for spore-codegen call include(SporeCodegen).
set(SPORE_CODEGEN_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/modules")
list(APPEND CMAKE_MODULE_PATH "${SPORE_CODEGEN_SCRIPTS}")

cmake_policy(POP)
