# spindrift_embed(TARGET FUNCTION FILE...) builds files into the program. It defines
# `std::span<const EmbeddedFile> FUNCTION()`; see app/io/embedded.hpp.
function(spindrift_embed target function)
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  add_custom_command(
    OUTPUT "${source}"
    COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DFILES=${ARGN}" "-DOUTPUT=${source}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/write_embedded.cmake"
    DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/write_embedded.cmake"
    VERBATIM)
  target_sources(${target} PRIVATE "${source}")
  set_source_files_properties("${source}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
