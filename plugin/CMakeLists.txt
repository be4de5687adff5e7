configure_file(include/weldtip/version.h.in include/weldtip/version.h)

# Only these files see the headers of deal.II and Trilinos, which take ten seconds to compile.
set(deal_ii_sources
  fem/cell_stiffness.cc
  fem/discretization.cc
  fem/elastic_problem.cc
  fem/linear_solver.cc
  fem/mpi_session.cc
  fem/supports.cc
  output/vtu_writer.cc
  refinement/kelly.cc)

# A new plugin is one file in one of these folders, and needs no line here.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
  analysis/*.cc common/*.cc fatigue/*.cc fem/*.cc field/*.cc geometry/*.cc input/*.cc output/*.cc
  postprocess/*.cc refinement/*.cc)
list(REMOVE_ITEM sources ${deal_ii_sources})

add_library(weldtip_headers INTERFACE)
target_include_directories(weldtip_headers INTERFACE
  ${CMAKE_CURRENT_SOURCE_DIR}/include ${CMAKE_CURRENT_BINARY_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(weldtip_headers INTERFACE MPI::MPI_CXX fmt::fmt)

add_library(weldtip_on_deal_ii OBJECT ${deal_ii_sources})
target_link_libraries(weldtip_on_deal_ii PRIVATE weldtip_headers deal_ii)

# Shared, because a linker drops the self-registering objects of a static archive.
add_library(libweldtip SHARED ${sources} $<TARGET_OBJECTS:weldtip_on_deal_ii>)
set_target_properties(libweldtip PROPERTIES OUTPUT_NAME weldtip)
target_link_libraries(libweldtip
  PUBLIC weldtip_headers
  PRIVATE $<LINK_ONLY:deal_ii> Boost::program_options nlohmann_json::nlohmann_json LAPACK::LAPACK)

add_executable(weldtip main.cc)
set_target_properties(weldtip PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(weldtip PRIVATE libweldtip)
