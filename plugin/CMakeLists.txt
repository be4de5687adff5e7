configure_file(include/weldtip/version.h.in include/weldtip/version.h)

# Only these files see the headers of deal.II and Trilinos, which take ten seconds to compile.
set(deal_ii_sources
  common/polynomials.cc
  fem/deal_ii_solution.cc
  fem/discretization.cc
  fem/general/system.cc
  fem/interface_solver.cc
  fem/mpi_session.cc
  output/vtu_writer.cc
  refinement/kelly.cc)

# A new plugin is one file in one of the folders, and needs no line here.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cc)
list(FILTER sources EXCLUDE REGEX "^(template|examples)/")
list(REMOVE_ITEM sources app/main.cc ${deal_ii_sources})

# What the library's own files and its tests see, beyond the installed interface.
set(public_includes ${CMAKE_CURRENT_SOURCE_DIR}/include ${CMAKE_CURRENT_BINARY_DIR}/include)
add_library(weldtip_internals INTERFACE)
target_include_directories(weldtip_internals INTERFACE ${public_includes} ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(weldtip_internals INTERFACE WELDTIP_BUILT_IN)
target_link_libraries(weldtip_internals INTERFACE MPI::MPI_CXX fmt::fmt)

add_library(weldtip_on_deal_ii OBJECT ${deal_ii_sources})
target_link_libraries(weldtip_on_deal_ii PRIVATE weldtip_internals deal_ii)
# One unit, so that those headers are read once.
set_target_properties(weldtip_on_deal_ii PROPERTIES UNITY_BUILD ${WELDTIP_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)

# No run spends its time in these folders, so they are optimised less, and compile faster.
set(cold_sources ${sources})
list(FILTER cold_sources INCLUDE REGEX "^(analysis|app|geometry|report|meshing/abaqus)/")
list(REMOVE_ITEM sources ${cold_sources})
add_library(weldtip_cold OBJECT ${cold_sources})
target_compile_options(weldtip_cold PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(weldtip_cold PRIVATE weldtip_internals Boost::boost nlohmann_json::nlohmann_json)
compile_together(weldtip_cold ${cold_sources})

# Shared, because a linker drops the self-registering objects of a static archive.
add_library(libweldtip SHARED ${sources} $<TARGET_OBJECTS:weldtip_cold> $<TARGET_OBJECTS:weldtip_on_deal_ii>)
compile_together(libweldtip ${sources})
set_target_properties(libweldtip PROPERTIES OUTPUT_NAME weldtip)
target_compile_features(libweldtip INTERFACE cxx_std_17)
target_include_directories(libweldtip INTERFACE "$<BUILD_INTERFACE:${public_includes}>")
target_link_libraries(libweldtip PRIVATE weldtip_internals $<LINK_ONLY:deal_ii> gmsh_api
  Boost::program_options nlohmann_json::nlohmann_json suitesparse lapacke_api ${CMAKE_DL_LIBS})

# Only this file sees liborcus.
set_source_files_properties(input/workbook_cells.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(ORCUS_FOUND)
  list(TRANSFORM ORCUS_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE orcus_includes)
  set_source_files_properties(input/workbook_cells.cc PROPERTIES
    COMPILE_OPTIONS "${orcus_includes}" COMPILE_DEFINITIONS WELDTIP_WITH_ORCUS)
  target_link_libraries(libweldtip PRIVATE ${ORCUS_LINK_LIBRARIES})
endif()

add_executable(weldtip app/main.cc)
set_target_properties(weldtip PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Most of a short run is the dynamic linker's, which looks for each of 300,000 symbols in one library
# after another. Naming first those that hold the most saves a quarter of that.
if(deal_ii_flavour STREQUAL "RELEASE")
  if(deal_ii_imported)
    set(deal_ii_library $<TARGET_LINKER_FILE:${deal_ii_imported}>)
  else()
    list(GET DEAL_II_LIBRARIES_RELEASE 0 deal_ii_library)
    set(large_libraries ${DEAL_II_LIBRARIES_RELEASE})
    list(FILTER large_libraries INCLUDE REGEX "/libTK")
  endif()
  target_link_libraries(weldtip PRIVATE
    -Wl,--push-state,--no-as-needed ${deal_ii_library} ${GMSH_LIBRARY} ${large_libraries} -Wl,--pop-state)
endif()
target_link_libraries(weldtip PRIVATE libweldtip weldtip_internals)

include(packaging.cmake)
