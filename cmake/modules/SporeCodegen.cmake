# Lets include(SporeCodegen) succeed. find_package(precast) has already defined spore_codegen.
