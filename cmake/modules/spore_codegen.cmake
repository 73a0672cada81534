# The name that earlier versions of spore-codegen give to SporeCodegen.cmake.
