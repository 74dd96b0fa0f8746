#ifndef $NAME_AMREX_H
#define $NAME_AMREX_H

#include <AMReX_FArrayBox.H>
#include <AMReX_Geometry.H>
#include <AMReX_IArrayBox.H>
#include <AMReX_Interpolater.H>
#include <sstream>
#include <type_traits>

#ifndef $NAME_FUNCTION
#define $NAME_FUNCTION static inline AMREX_GPU_HOST_DEVICE
#endif
#include "$name.h"

namespace $name {

static_assert(std::is_same_v<amrex::Real, $real>, "generate these kernels with the --precision of this AMReX");

namespace detail {

using Coarse = amrex::Array4<const amrex::Real>;
using Fine = amrex::Array4<amrex::Real>;
using Mask = amrex::Array4<const int>;

template <class Body>
void forEach(amrex::RunOn where, const amrex::Box& box, int components, const Body& body)
{
    if (where == amrex::RunOn::Gpu && amrex::Gpu::inLaunchRegion()) {
        amrex::ParallelFor(box, components, body);
    } else {
        amrex::LoopOnCpu(box, components, body);
    }
}

/* Returns one fine value. The normal is that of the faces, or -1 for cells. The parent is the last one at most. */
template <class Scheme>
AMREX_GPU_HOST_DEVICE amrex::Real child(int normal, const Coarse& coarse, amrex::Dim3 last, int i, int j, int k, int n)
{
    const int a = amrex::min(last.x, amrex::coarsen(i, Scheme::ratio(0)));
    const int b = amrex::min(last.y, amrex::coarsen(j, Scheme::ratio(1)));
    const int c = amrex::min(last.z, amrex::coarsen(k, Scheme::ratio(2)));
    return Scheme::child(normal, coarse.ptr(a, b, c, n), coarse.jstride, coarse.kstride,
                         i - a * Scheme::ratio(0), j - b * Scheme::ratio(1), k - c * Scheme::ratio(2));
}

/* Fills cells or faces one by one. Where the mask of a coarse face is 0, the fine level already has its children. */
template <class Scheme>
void fillEach(int normal, const Coarse& coarse, const Fine& fine, const amrex::Box& region, const amrex::Box& parents,
              const Mask& mask, int components, amrex::RunOn where)
{
    const amrex::Dim3 last = amrex::ubound(parents);
    forEach(where, region, components, [=] AMREX_GPU_HOST_DEVICE(int i, int j, int k, int n) noexcept {
        const int at[3] = {i, j, k};
        const bool known = mask && at[normal] % Scheme::ratio(normal) == 0
            && mask(amrex::coarsen(i, Scheme::ratio(0)), amrex::coarsen(j, Scheme::ratio(1)), amrex::coarsen(k, Scheme::ratio(2))) == 0;
        if (!known) fine(i, j, k, n) = child<Scheme>(normal, coarse, last, i, j, k, n);
    });
}

/* A processor is fastest on whole rows of coarse cells, which leaves only the rim of the region to fillEach. */
template <class Scheme>
void fillCells(const Coarse& coarse, const Fine& fine, const amrex::Box& region, const amrex::IntVect& ratio, int components,
               amrex::RunOn where)
{
    const amrex::Box parents = amrex::coarsen(region, ratio);
    const amrex::Box whole(amrex::coarsen(region.smallEnd() + ratio - 1, ratio), amrex::coarsen(region.bigEnd() + 1, ratio) - 1);
    if ((where == amrex::RunOn::Gpu && amrex::Gpu::inLaunchRegion()) || !whole.ok()) {
        fillEach<Scheme>(-1, coarse, fine, region, parents, Mask(), components, where);
        return;
    }
    amrex::LoopOnCpu(amrex::makeSlab(whole, 0, whole.smallEnd(0)), components, [&](int i, int j, int k, int n) {
        Scheme::row(coarse.ptr(i, j, k, n), coarse.jstride, coarse.kstride,
                    fine.ptr(i * Scheme::ratio(0), j * Scheme::ratio(1), k * Scheme::ratio(2), n), fine.jstride, fine.kstride,
                    whole.length(0));
    });
    for (const amrex::Box& rim : amrex::boxDiff(region, amrex::refine(whole, ratio))) {
        fillEach<Scheme>(-1, coarse, fine, rim, parents, Mask(), components, where);
    }
}

struct Faces {
    Coarse coarse[3];
    Fine fine[3];
    Mask mask[3];
    amrex::Real spacing[3];
};

/* Takes the divergence of one layer's excess out again, along one axis of the face and then along the other. */
template <class Scheme, int Most>
AMREX_GPU_HOST_DEVICE void carry(const Faces& faces, const int first[3], int n, const amrex::Real (&divergence)[Most][Most],
                                 int normal, int along, bool swapped)
{
    const int across = 3 - normal - along;
    amrex::Real means[Most], mean = 0, carried = 0;
    for (int b = 0; b < Scheme::ratio(across); b++) {
        means[b] = 0;
        for (int a = 0; a < Scheme::ratio(along); a++) means[b] += (swapped ? divergence[b][a] : divergence[a][b]) / Scheme::ratio(along);
        mean += means[b] / Scheme::ratio(across);
    }
    for (int b = 0; b < Scheme::ratio(across); b++) {
        amrex::Real running = 0;
        for (int a = 0; a < Scheme::ratio(along); a++) {
            int at[3] = {first[0], first[1], first[2]};
            at[along] += a;
            at[across] += b;
            for (int depth = 0; depth < Scheme::ratio(normal); depth++, at[normal]++) {
                if (a > 0) faces.fine[along](at[0], at[1], at[2], n) -= running * faces.spacing[along] / 2;
                if (b > 0) faces.fine[across](at[0], at[1], at[2], n) -= carried * faces.spacing[across] / 2;
            }
            running += (swapped ? divergence[b][a] : divergence[a][b]) - means[b];
        }
        carried += means[b] - mean;
    }
}

/* Fits the faces inside a coarse cell to the fine ones that it keeps on one side, as Toth and Roe (2002) do. Their excess over
 * the interpolated values fades linearly across the cell, and no fine divergence changes. */
template <class Scheme>
AMREX_GPU_HOST_DEVICE void fitToSide(const Faces& faces, amrex::Dim3 cell, int n, int normal, int side)
{
    constexpr int most = amrex::max(Scheme::ratio(0), Scheme::ratio(1), Scheme::ratio(2));
    const int u = (normal + 1) % 3, v = (normal + 2) % 3, depth = Scheme::ratio(normal);
    const int first[3] = {cell.x * Scheme::ratio(0), cell.y * Scheme::ratio(1), cell.z * Scheme::ratio(2)};
    amrex::Real divergence[most][most] = {};
    for (int b = 0; b < Scheme::ratio(v); b++) {
        for (int a = 0; a < Scheme::ratio(u); a++) {
            int at[3] = {first[0], first[1], first[2]};
            at[u] += a;
            at[v] += b;
            at[normal] += side * depth;
            const amrex::Real excess = faces.fine[normal](at[0], at[1], at[2], n)
                - child<Scheme>(normal, faces.coarse[normal], cell, at[0], at[1], at[2], n);
            for (int inside = 1; inside < depth; inside++) {
                at[normal] = first[normal] + inside;
                faces.fine[normal](at[0], at[1], at[2], n) += excess * (side == 0 ? depth - inside : inside) / depth;
            }
            divergence[a][b] = (2 * side - 1) * excess / (depth * faces.spacing[normal]);
        }
    }
    carry<Scheme>(faces, first, n, divergence, normal, u, false);
    carry<Scheme>(faces, first, n, divergence, normal, v, true);
}

template <class Scheme>
void fitToKnownFaces(const Faces& faces, const amrex::Box& parents, int components, amrex::RunOn where)
{
    forEach(where, parents, components, [=] AMREX_GPU_HOST_DEVICE(int i, int j, int k, int n) noexcept {
        for (int normal = 0; normal < AMREX_SPACEDIM; normal++) {
            for (int side = 0; side < 2 && faces.mask[normal]; side++) {
                if (faces.mask[normal](i + side * (normal == 0), j + side * (normal == 1), k + side * (normal == 2)) == 0) {
                    fitToSide<Scheme>(faces, amrex::Dim3{i, j, k}, n, normal, side);
                }
            }
        }
    });
}

} // namespace detail

/* Interpolates cells and faces at the ratio of any of its schemes. Like AMReX's own quartic, it reads the coarse ghost cells
 * that your boundary conditions fill. The divergence of faces is kept if all their directions are filled in one call. */
template <int Degree, class... Schemes>
class Interpolater final : public amrex::Interpolater {
public:
    amrex::Box CoarseBox(const amrex::Box& fine, int ratio) override { return CoarseBox(fine, amrex::IntVect(ratio)); }

    amrex::Box CoarseBox(const amrex::Box& fine, const amrex::IntVect& ratio) override
    {
        return amrex::convert(amrex::grow(parentsOf(fine, ratio), amrex::min(ratio - 1, amrex::IntVect(1)) * ((Degree + 1) / 2)), fine.ixType());
    }

    void interp(const amrex::FArrayBox& coarse, int coarseComponent, amrex::FArrayBox& fine, int fineComponent, int components,
                const amrex::Box& region, const amrex::IntVect& ratio, const amrex::Geometry&, const amrex::Geometry& geometry,
                const amrex::Vector<amrex::BCRec>&, int, int, amrex::RunOn where) override
    {
        fill(coarse, coarseComponent, fine, fineComponent, components, region, ratio, detail::Mask(), geometry, where);
    }

    void interp_face(const amrex::FArrayBox& coarse, int coarseComponent, amrex::FArrayBox& fine, int fineComponent, int components,
                     const amrex::Box& region, const amrex::IntVect& ratio, const amrex::IArrayBox& mask, const amrex::Geometry&,
                     const amrex::Geometry& geometry, const amrex::Vector<amrex::BCRec>&, int, amrex::RunOn where) override
    {
        fill(coarse, coarseComponent, fine, fineComponent, components, region, ratio, mask.const_array(), geometry, where);
    }

    void interp_arr(const amrex::Array<amrex::FArrayBox*, AMREX_SPACEDIM>& coarse, int coarseComponent,
                    const amrex::Array<amrex::FArrayBox*, AMREX_SPACEDIM>& fine, int fineComponent, int components,
                    const amrex::Box& cells, const amrex::IntVect& ratio, const amrex::Array<amrex::IArrayBox*, AMREX_SPACEDIM>& mask,
                    const amrex::Geometry&, const amrex::Geometry& geometry,
                    const amrex::Vector<amrex::Array<amrex::BCRec, AMREX_SPACEDIM>>&, int, int, amrex::RunOn where) override
    {
        detail::Faces faces{};
        for (int axis = 0; axis < AMREX_SPACEDIM; axis++) {
            faces.coarse[axis] = coarse[axis]->const_array(coarseComponent);
            faces.fine[axis] = fine[axis]->array(fineComponent);
            faces.mask[axis] = mask[axis] ? mask[axis]->const_array() : detail::Mask();
            faces.spacing[axis] = geometry.CellSize(axis);
            fill(*coarse[axis], coarseComponent, *fine[axis], fineComponent, components, amrex::surroundingNodes(cells, axis), ratio,
                 faces.mask[axis], geometry, where);
        }
        if (faces.mask[0]) {
            AMREX_ALWAYS_ASSERT_WITH_MESSAGE(cells.coarsenable(ratio), "$name: faces with a mask must fill whole coarse cells");
            withScheme(ratio, [&](auto scheme) {
                detail::fitToKnownFaces<decltype(scheme)>(faces, amrex::coarsen(cells, ratio), components, where);
            });
        }
    }

private:
    static amrex::Box parentsOf(const amrex::Box& fine, const amrex::IntVect& ratio)
    {
        return amrex::coarsen(amrex::Box(fine.smallEnd(), amrex::max(fine.smallEnd(), fine.bigEnd() - fine.type())), ratio);
    }

    template <class Action>
    static void withScheme(const amrex::IntVect& ratio, const Action& action)
    {
        if (!((ratio == amrex::IntVect(AMREX_D_DECL(Schemes::ratio(0), Schemes::ratio(1), Schemes::ratio(2))) && (action(Schemes()), true)) || ...)) {
            std::ostringstream message;
            message << "$name: no kernel of degree " << Degree << " has the ratio " << ratio << "; add it to --ratios";
            amrex::Abort(message.str());
        }
    }

    void fill(const amrex::FArrayBox& coarse, int coarseComponent, amrex::FArrayBox& fine, int fineComponent, int components,
              amrex::Box region, const amrex::IntVect& ratio, const detail::Mask& mask, const amrex::Geometry& geometry, amrex::RunOn where)
    {
        region &= fine.box();
        if (!region.ok()) return;
        AMREX_ALWAYS_ASSERT_WITH_MESSAGE(region.type().sum() <= 1, "$name: only cells and faces are interpolated");
        AMREX_ALWAYS_ASSERT_WITH_MESSAGE(geometry.IsCartesian(), "$name: the weights are for Cartesian meshes");
        AMREX_ALWAYS_ASSERT_WITH_MESSAGE(coarse.box().contains(CoarseBox(region, ratio)), "$name: the coarse box is too small");
        const detail::Coarse from = coarse.const_array(coarseComponent);
        const detail::Fine to = fine.array(fineComponent);
        withScheme(ratio, [&](auto scheme) {
            if (region.cellCentered()) {
                detail::fillCells<decltype(scheme)>(from, to, region, ratio, components, where);
            } else {
                detail::fillEach<decltype(scheme)>(region.type().maxDir(false), from, to, region, parentsOf(region, ratio), mask, components, where);
            }
        });
    }
};

$schemes
} // namespace $name

#endif
