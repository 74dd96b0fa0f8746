static inline void $name_$kernel_row(
    const $name_stencil *stencil, const $real *coarse, ptrdiff_t coarseAt, const ptrdiff_t *from, $real *fine, ptrdiff_t fineAt,
    const ptrdiff_t *to, ptrdiff_t count)
{
    (void) from, (void) to;
    switch (((stencil->degree * 10 + stencil->anchor[0]) * 10 + stencil->anchor[1]) * 10 + stencil->anchor[2]) {
$cases    default: break;
    }
}

/* $description
 *
 * Fills the cells of outer that are not in inner. Each array has its bounds, and holds its components one after the other, x
 * fastest. Only the coarse cells in readable are read, so stencils turn one-sided at its edges. Returns the degree, which is
 * lower if readable is too thin. Returns -1, and writes nothing, if outer leaves its array or its parents may not be read. */
static inline int $name_$kernel_shell(
    const $real *coarse, $name_box coarseBounds, $name_box readable, $real *fine, $name_box fineBounds, $name_box outer,
    $name_box inner, int components, $name_limiter limiter)
{
    $real buffer[$bufferLength];
    $name_scheme scheme = {$degree, $symmetric, {$ratio}, {$nodal}, $name_$kernel_row, NULL, $bufferCells};
    scheme.buffer = buffer;
    return $name_fill(&scheme, coarse, coarseBounds, readable, fine, fineBounds, outer, inner, components, limiter);
}

/* The same for all cells of a region. */
static inline int $name_$kernel_box(
    const $real *coarse, $name_box coarseBounds, $name_box readable, $real *fine, $name_box fineBounds, $name_box region,
    int components, $name_limiter limiter)
{
    $name_box none = region;
    none.hi[2] = none.lo[2] - 1;
    return $name_$kernel_shell(coarse, coarseBounds, readable, fine, fineBounds, region, none, components, limiter);
}
