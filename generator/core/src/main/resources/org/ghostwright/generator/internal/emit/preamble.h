#ifndef $NAME_H
#define $NAME_H

#include <stddef.h>

/* The qualifiers of every function that a GPU thread may call. Define it before this line to choose your own. */
#ifndef $NAME_FUNCTION
#if defined(KOKKOS_INLINE_FUNCTION)
#define $NAME_FUNCTION static KOKKOS_INLINE_FUNCTION
#elif defined(__CUDACC__) || defined(__HIPCC__) || defined(__HIP__)
#define $NAME_FUNCTION static inline __host__ __device__
#else
#define $NAME_FUNCTION static inline
#endif
#endif

#if defined(__CUDACC__) || defined(__HIP_DEVICE_COMPILE__)
#define $NAME_INDEPENDENT
#elif defined(__clang__)
#define $NAME_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#elif defined(__GNUC__)
#define $NAME_INDEPENDENT _Pragma("GCC ivdep")
#else
#define $NAME_INDEPENDENT
#endif
