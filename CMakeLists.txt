cmake_minimum_required(VERSION 3.20)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug" FORCE)
endif()

project(Weldtip VERSION 0.4.0 LANGUAGES C CXX)

include(GNUInstallDirs)

option(WELDTIP_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
option(WELDTIP_FUZZ "Build for libFuzzer, with sanitizers. It needs Clang." OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-fno-math-errno -fno-semantic-interposition -fopenmp-simd)
add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${WELDTIP_WARNINGS_AS_ERRORS}>:-Werror>)

if(WELDTIP_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -DNDEBUG -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

include(CTest)
include(plugin/dependencies.cmake)

add_link_options(-Wl,--as-needed)
# The default linker takes over half a minute on deal.II's hundreds of libraries, and gold two seconds.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold WELDTIP_HAS_GOLD)
if(WELDTIP_HAS_GOLD)
  add_link_options(-fuse-ld=gold)
endif()

include(plugin/compile_together.cmake)
add_subdirectory(plugin)

if(BUILD_TESTING)
  add_subdirectory(tests)
  add_test(NAME MissingLibraries COMMAND bash ${PROJECT_SOURCE_DIR}/tests/cli/configure_test.sh ${PROJECT_SOURCE_DIR})
endif()
