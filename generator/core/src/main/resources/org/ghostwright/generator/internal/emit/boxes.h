
/* The indices from lo to hi, both included. Leave those of the axes that your mesh lacks at 0. */
typedef struct {
    int lo[3], hi[3];
} $name_box;

/* BOUNDED keeps the children of rough data within the range of their parent's neighbours. POSITIVE also keeps them above
 * zero, and is for data that have no negative value. */
typedef enum { $NAME_UNLIMITED, $NAME_BOUNDED, $NAME_POSITIVE } $name_limiter;

/* The rest of this part serves the functions that end in _box and _shell. */

/* Along each axis a stencil reaches its anchor ahead, and the rest of its degree behind. A sign of -1 mirrors it. */
typedef struct {
    int degree, anchor[3], sign[3], symmetric[3];
} $name_stencil;

typedef struct {
    int degree, symmetric, ratio[3], nodal[3];
    void (*row)(const $name_stencil *, const $real *, ptrdiff_t, const ptrdiff_t *, $real *, ptrdiff_t, const ptrdiff_t *, ptrdiff_t);
    $real *buffer;
    int bufferCells;
} $name_scheme;

/* One coarse cell, and how many more may be read behind it and ahead of it. */
typedef struct {
    const $real *value;
    const ptrdiff_t *stride;
    int behind[3], ahead[3];
} $name_parent;

static inline int $name_least(int a, int b) { return a < b ? a : b; }

static inline int $name_most(int a, int b) { return a > b ? a : b; }

static inline int $name_coarsen(int index, int ratio) { return index < 0 ? -1 - (-1 - index) / ratio : index / ratio; }

static inline int $name_holds($name_box outer, $name_box inner)
{
    int holds = 1;
    for (int axis = 0; axis < 3; axis++) holds &= outer.lo[axis] <= inner.lo[axis] && inner.hi[axis] <= outer.hi[axis];
    return holds;
}

static inline int $name_is_empty($name_box box)
{
    return box.hi[0] < box.lo[0] || box.hi[1] < box.lo[1] || box.hi[2] < box.lo[2];
}

/* The fourth stride is that of the components. */
static inline void $name_strides($name_box bounds, ptrdiff_t stride[4])
{
    stride[0] = 1;
    for (int axis = 0; axis < 3; axis++) stride[axis + 1] = stride[axis] * (bounds.hi[axis] - bounds.lo[axis] + 1);
}

static inline ptrdiff_t $name_index($name_box bounds, const ptrdiff_t *stride, int i, int j, int k)
{
    return (i - bounds.lo[0]) + (j - bounds.lo[1]) * stride[1] + (k - bounds.lo[2]) * stride[2];
}

static inline $name_box $name_parents(const $name_scheme *scheme, $name_box fine)
{
    for (int axis = 0; axis < 3; axis++) {
        fine.lo[axis] = $name_coarsen(fine.lo[axis], scheme->ratio[axis]);
        fine.hi[axis] = $name_most(fine.lo[axis], $name_coarsen(fine.hi[axis] - scheme->nodal[axis], scheme->ratio[axis]));
    }
    return fine;
}

/* Takes the most centred stencil that fits along an axis. Returns for how many cells from this one it stays the same. */
static inline int $name_choose(const $name_scheme *scheme, int axis, int behind, int ahead, $name_stencil *stencil)
{
    const int half = stencil->degree / 2, reach = stencil->degree - half;
    const int fits = behind >= reach && ahead >= (scheme->symmetric ? reach : half);
    const int refined = scheme->ratio[axis] > 1;
    stencil->symmetric[axis] = refined && fits && scheme->symmetric;
    stencil->anchor[axis] = !refined ? 0 : stencil->symmetric[axis] ? reach : $name_least(half, $name_least(behind, ahead));
    stencil->sign[axis] = refined && !fits && behind < ahead ? -1 : 1;
    return !refined ? ahead + 1 : fits ? ahead + 1 - stencil->anchor[axis] : 1;
}

/* Returns the least order of the differences that read a cell at an offset. Those of a stencil add up to at most its degree. */
static inline int $name_order(const $name_stencil *stencil, int axis, int offset)
{
    const int ahead = stencil->sign[axis] * offset;
    if (offset != 0 && stencil->symmetric[axis]) return 2 * $name_most(offset, -offset) - 1;
    return ahead >= 0 ? ahead : stencil->anchor[axis] - ahead;
}

/* Returns whether the undivided difference of one order more than the degree may be read, and sets its magnitude. */
static inline int $name_difference(const $name_parent *cell, const $real *line, int axis, int first, int degree, $real *size)
{
    $real sum = 0, weight = 1;
    if (first < -cell->behind[axis] || first + degree + 1 > cell->ahead[axis]) return 0;
    for (int i = 0; i <= degree + 1; i++) {
        sum += weight * line[(first + i) * cell->stride[axis]];
        weight = -weight * ($real) (degree + 1 - i) / ($real) (i + 1);
    }
    *size = sum < 0 ? -sum : sum;
    return 1;
}

/* Data are smooth if those differences are small against the range of the stencil, along all of its lines. */
static inline int $name_is_smooth(const $name_scheme *scheme, const $name_stencil *stencil, const $name_parent *cell)
{
    const int degree = stencil->degree;
    int lo[3], hi[3], at[3], tried[3];
    $real least = *cell->value, most = *cell->value, roughest = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int anchor = stencil->anchor[axis], rest = scheme->ratio[axis] > 1 ? $name_most(anchor, degree - anchor) : 0;
        lo[axis] = stencil->sign[axis] > 0 ? -rest : -anchor;
        hi[axis] = stencil->sign[axis] > 0 ? anchor : rest;
        tried[axis] = lo[axis] == hi[axis];
    }
    for (at[2] = lo[2]; at[2] <= hi[2]; at[2]++)
    for (at[1] = lo[1]; at[1] <= hi[1]; at[1]++)
    for (at[0] = lo[0]; at[0] <= hi[0]; at[0]++) {
        const $real *line = cell->value + at[0] + at[1] * cell->stride[1] + at[2] * cell->stride[2];
        if ($name_order(stencil, 0, at[0]) + $name_order(stencil, 1, at[1]) + $name_order(stencil, 2, at[2]) > degree) continue;
        least = *line < least ? *line : least;
        most = *line > most ? *line : most;
        for (int axis = 0; axis < 3; axis++) {
            const int first = lo[axis] - 1, last = hi[axis] - degree;
            for (int window = first; at[axis] == 0 && lo[axis] < hi[axis] && window <= last; window++) {
                $real size = 0;
                int read = $name_difference(cell, line, axis, window, degree, &size);
                /* Where a wall cuts off the last window on one side, one more on the other side stands in. */
                if (!read && (window == first || window == last)) {
                    read = $name_difference(cell, line, axis, window == first ? last + 1 : first - 1, degree, &size);
                }
                tried[axis] |= read;
                roughest = size > roughest ? size : roughest;
            }
        }
    }
    return degree > 0 && tried[0] && tried[1] && tried[2] && roughest <= (most - least) / ($real) (2 << degree);
}

/* Scales a cell's children towards it, which keeps their mean (Zhang and Shu, 2010). */
static inline void $name_limit(
    const $name_scheme *scheme, const $name_stencil *stencil, const $name_parent *cell, $real *children, ptrdiff_t rowLength,
    $name_limiter limiter)
{
    const int *ratio = scheme->ratio;
    const $real parent = *cell->value, positive = parent / 1073741824;
    $real least = *children, most = *children, lowest = parent, highest = parent, down = 1, up = 1;
    for (int row = 0; row < ratio[1] * ratio[2]; row++)
    for (int i = 0; i < ratio[0]; i++) {
        const $real child = children[row * rowLength + i];
        least = child < least ? child : least;
        most = child > most ? child : most;
    }
    for (int k = -(ratio[2] > 1 && cell->behind[2] > 0); k <= (ratio[2] > 1 && cell->ahead[2] > 0); k++)
    for (int j = -(ratio[1] > 1 && cell->behind[1] > 0); j <= (ratio[1] > 1 && cell->ahead[1] > 0); j++)
    for (int i = -(ratio[0] > 1 && cell->behind[0] > 0); i <= (ratio[0] > 1 && cell->ahead[0] > 0); i++) {
        const $real neighbour = cell->value[i + j * cell->stride[1] + k * cell->stride[2]];
        lowest = neighbour < lowest ? neighbour : lowest;
        highest = neighbour > highest ? neighbour : highest;
    }
    if ((least < lowest || most > highest) && $name_is_smooth(scheme, stencil, cell)) {
        lowest = least;
        highest = most;
    }
    if (limiter == $NAME_POSITIVE && lowest < positive) lowest = positive;
    if (!(least < lowest || most > highest)) return;
    if (least < lowest) down = (parent - lowest) / (parent - least);
    if (most > highest) up = (highest - parent) / (most - parent);
    for (int row = 0; row < ratio[1] * ratio[2]; row++)
    for (int i = 0; i < ratio[0]; i++) {
        $real *child = children + row * rowLength + i;
        const $real scaled = parent + (down < up ? down : up) * (*child - parent);
        *child = scaled < lowest ? lowest : scaled > highest ? highest : scaled;
    }
}

/* Fills the children of count cells, from the index of the first one's first child. */
static inline void $name_run(
    const $name_scheme *scheme, const $name_stencil *stencil, const $name_parent *cell, $real *fine, ptrdiff_t fineAt,
    const ptrdiff_t *fineStride, int count)
{
    ptrdiff_t from[3], to[3];
    for (int axis = 0; axis < 3; axis++) {
        from[axis] = stencil->sign[axis] * cell->stride[axis];
        to[axis] = stencil->sign[axis] * fineStride[axis];
        fineAt += stencil->sign[axis] < 0 ? (scheme->ratio[axis] - 1) * fineStride[axis] : 0;
    }
    scheme->row(stencil, cell->value, 0, from, fine, fineAt, to, count);
}

/* Fills one component. Children that are limited, or only partly wanted, pass through the buffer. */
static inline void $name_fill_region(
    const $name_scheme *scheme, int degree, const $real *coarse, $name_box coarseBounds, $name_box readable, $real *fine,
    $name_box fineBounds, $name_box region, $name_limiter limiter)
{
    const $name_box parents = $name_parents(scheme, region);
    ptrdiff_t coarseStride[4], fineStride[4], blockStride[4];
    int at[3], count;
    $name_strides(coarseBounds, coarseStride);
    $name_strides(fineBounds, fineStride);
    for (at[2] = parents.lo[2]; at[2] <= parents.hi[2]; at[2]++)
    for (at[1] = parents.lo[1]; at[1] <= parents.hi[1]; at[1]++)
    for (at[0] = parents.lo[0]; at[0] <= parents.hi[0]; at[0] += count) {
        $name_stencil stencil;
        $name_parent cell;
        $name_box block;
        int direct;
        stencil.degree = degree;
        cell.value = coarse + $name_index(coarseBounds, coarseStride, at[0], at[1], at[2]);
        cell.stride = coarseStride;
        for (int axis = 2; axis >= 0; axis--) {
            cell.behind[axis] = at[axis] - readable.lo[axis];
            cell.ahead[axis] = readable.hi[axis] - scheme->nodal[axis] - at[axis];
            count = $name_choose(scheme, axis, cell.behind[axis], cell.ahead[axis], &stencil);
            block.lo[axis] = at[axis] * scheme->ratio[axis];
            block.hi[axis] = block.lo[axis] + scheme->ratio[axis] - 1 + scheme->nodal[axis];
        }
        direct = limiter == $NAME_UNLIMITED && $name_holds(region, block);
        count = $name_least(count, direct ? 1 + (region.hi[0] - block.hi[0]) / scheme->ratio[0]
                                          : $name_least(scheme->bufferCells, 1 + parents.hi[0] - at[0]));
        if (direct) {
            $name_run(scheme, &stencil, &cell, fine, $name_index(fineBounds, fineStride, block.lo[0], block.lo[1], block.lo[2]), fineStride, count);
            continue;
        }
        block.hi[0] += (count - 1) * scheme->ratio[0];
        $name_strides(block, blockStride);
        $name_run(scheme, &stencil, &cell, scheme->buffer, 0, blockStride, count);
        for (int i = 0; limiter != $NAME_UNLIMITED && i < count; i++, cell.value++, cell.behind[0]++, cell.ahead[0]--) {
            $name_limit(scheme, &stencil, &cell, scheme->buffer + i * scheme->ratio[0], blockStride[1], limiter);
        }
        for (int k = $name_most(block.lo[2], region.lo[2]); k <= $name_least(block.hi[2], region.hi[2]); k++)
        for (int j = $name_most(block.lo[1], region.lo[1]); j <= $name_least(block.hi[1], region.hi[1]); j++)
        for (int i = $name_most(block.lo[0], region.lo[0]); i <= $name_least(block.hi[0], region.hi[0]); i++) {
            fine[$name_index(fineBounds, fineStride, i, j, k)] = scheme->buffer[$name_index(block, blockStride, i, j, k)];
        }
    }
}

/* Returns the highest degree that fits, or -1. Faces, edges and nodes have only the centred stencil, and no limiter. */
static inline int $name_degree(const $name_scheme *scheme, $name_box readable, $name_box region, $name_limiter limiter)
{
    const int staggered = scheme->nodal[0] || scheme->nodal[1] || scheme->nodal[2];
    $name_box needed = $name_parents(scheme, region);
    int degree = scheme->degree;
    for (int axis = 0; axis < 3; axis++) {
        const int refined = scheme->ratio[axis] > 1, reach = staggered && refined ? (scheme->degree + 1) / 2 : 0;
        needed.lo[axis] -= reach;
        needed.hi[axis] += reach + scheme->nodal[axis];
        if (refined) degree = $name_least(degree, readable.hi[axis] - readable.lo[axis]);
    }
    return $name_holds(readable, needed) && !(staggered && limiter != $NAME_UNLIMITED) ? degree : -1;
}

/* Fills the cells of outer that are not in inner. */
static inline int $name_fill(
    const $name_scheme *scheme, const $real *coarse, $name_box coarseBounds, $name_box readable, $real *fine, $name_box fineBounds,
    $name_box outer, $name_box inner, int components, $name_limiter limiter)
{
    $name_box parts[6];
    ptrdiff_t coarseStride[4], fineStride[4];
    int degree;
    if ($name_is_empty(outer)) return scheme->degree;
    for (int axis = 0; axis < 3; axis++) {
        readable.lo[axis] = $name_most(readable.lo[axis], coarseBounds.lo[axis]);
        readable.hi[axis] = $name_least(readable.hi[axis], coarseBounds.hi[axis]);
    }
    degree = $name_holds(fineBounds, outer) ? $name_degree(scheme, readable, outer, limiter) : -1;
    for (int axis = 2; axis >= 0; axis--) {
        parts[2 * axis] = parts[2 * axis + 1] = outer;
        parts[2 * axis].hi[axis] = $name_least(outer.hi[axis], inner.lo[axis] - 1);
        parts[2 * axis + 1].lo[axis] = $name_most(outer.lo[axis], $name_most(inner.lo[axis], inner.hi[axis] + 1));
        outer.lo[axis] = $name_most(outer.lo[axis], inner.lo[axis]);
        outer.hi[axis] = $name_least(outer.hi[axis], inner.hi[axis]);
    }
    $name_strides(coarseBounds, coarseStride);
    $name_strides(fineBounds, fineStride);
    for (int component = 0; degree >= 0 && component < components; component++)
    for (int part = 0; part < 6; part++) {
        if ($name_is_empty(parts[part])) continue;
        $name_fill_region(scheme, degree, coarse + component * coarseStride[3], coarseBounds, readable,
                          fine + component * fineStride[3], fineBounds, parts[part], limiter);
    }
    return degree;
}
