#pragma once

#include <cstddef>

// The BLAS and LAPACK routines in use. Matrices are stored by columns, and Fortran takes the length
// of each text argument last.
// NOLINTBEGIN(readability-identifier-naming): their own names.
extern "C" {
void dgels_(const char *transpose, const int *rows, const int *columns, const int *right_hand_sides,
            double *matrix, const int *matrix_stride, double *values, const int *values_stride,
            double *work, const int *work_size, int *status, std::size_t);
void dposv_(const char *triangle, const int *size, const int *right_hand_sides, double *matrix,
            const int *matrix_stride, double *values, const int *values_stride, int *status,
            std::size_t);
void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *status,
             std::size_t);
void dsyrk_(const char *triangle, const char *transpose, const int *size, const int *depth,
            const double *factor, const double *matrix, const int *matrix_stride,
            const double *kept, double *result, const int *result_stride, std::size_t, std::size_t);
void dtrsm_(const char *side, const char *triangle, const char *transpose, const char *diagonal,
            const int *rows, const int *columns, const double *factor, const double *matrix,
            const int *matrix_stride, double *values, const int *values_stride, std::size_t,
            std::size_t, std::size_t, std::size_t);
}
// NOLINTEND(readability-identifier-naming)
