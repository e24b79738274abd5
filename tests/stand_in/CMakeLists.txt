# The CUDA sources, built for the host against a stand-in for the CUDA runtime: ./run test-cuda.
# A program that links these objects leaves out the libraries' own, which define the same names.
find_package(Boost REQUIRED COMPONENTS context)
option(SPINDRIFT_STAND_IN_CHECKS "Check every access that the stand-in's kernels make" ON)

set(kernels "${PROJECT_SOURCE_DIR}/cuda/backend/cuda_backend.cu"
            "${PROJECT_SOURCE_DIR}/cuda/targets/cuda.cu")
set(link "${PROJECT_SOURCE_DIR}/app/render/gpu_link.cpp")
set(instrumented -fsanitize=thread --param=tsan-instrument-func-entry-exit=0)
set_source_files_properties(${kernels} PROPERTIES LANGUAGE CXX)
set_source_files_properties(${link} PROPERTIES COMPILE_DEFINITIONS SPINDRIFT_WITH_CUDA)
if(SPINDRIFT_STAND_IN_CHECKS)
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS "${instrumented}")
endif()
set_source_files_properties(${kernels} ${link} planted_kernels.cu PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(stand_in OBJECT ${kernels} ${link} access_hooks.cpp device.cpp faults.cpp grid.cpp
            interop.cpp pinned_memory.cpp runtime.cpp shadow.cpp)
target_include_directories(stand_in BEFORE PUBLIC include ..)
target_link_libraries(stand_in PUBLIC spindrift_render Boost::context)
target_compile_options(stand_in PRIVATE -fno-math-errno)

function(stand_in_program name)
  # First, so that the linker takes the checked copy of any routine that several files have.
  add_executable(stand_in_${name} $<TARGET_OBJECTS:stand_in>)
  target_link_libraries(stand_in_${name} PRIVATE ${ARGN} Boost::context)
  set_target_properties(stand_in_${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/stand-in")
endfunction()

stand_in_program(spindrift spindrift_cli)
stand_in_program(cuda_tests ${cuda_test_bodies} spindrift_render)

set_source_files_properties(planted_kernels.cu PROPERTIES LANGUAGE CXX COMPILE_OPTIONS "${instrumented}")
file(GLOB own_tests CONFIGURE_DEPENDS *_test.cpp)
stand_in_program(own_tests test_support spindrift_render)
target_sources(stand_in_own_tests PRIVATE planted_kernels.cu ${own_tests})
target_include_directories(stand_in_own_tests BEFORE PRIVATE include)
target_compile_definitions(stand_in_own_tests PRIVATE STAND_IN_PROGRAM="$<TARGET_FILE:stand_in_spindrift>")
add_dependencies(stand_in_own_tests stand_in_spindrift stand_in_cuda_tests)
