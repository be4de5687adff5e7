#include "fem/mpi_session.h"

#include <gtest/gtest.h>

int main(int argc, char **argv) {
  testing::InitGoogleTest(&argc, argv);
  const weldtip::MpiSession session;
  return RUN_ALL_TESTS();
}
