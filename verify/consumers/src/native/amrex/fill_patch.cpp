// Runs the generated interpolaters inside AMReX's FillPatchTwoLevels, and prints a name and a number on each line.
#include "amr_amrex.h"

#include <AMReX.H>
#include <AMReX_FillPatchUtil.H>
#include <AMReX_MultiFabUtil.H>
#include <cmath>
#include <cstdio>

using namespace amrex;

namespace {

constexpr int GHOSTS = 3;
constexpr int COMPONENTS = 2;
const double TURN = 2 * std::acos(-1.0);

struct Level {
    Geometry geometry;
    BoxArray boxes;
    DistributionMapping owners;

    Level(int cells, BoxList list)
        : geometry(Box(IntVect(0), IntVect(cells - 1)), RealBox({AMREX_D_DECL(0., 0., 0.)}, {AMREX_D_DECL(1., 2., 3.)}), 0,
                   {AMREX_D_DECL(1, 1, 1)}),
          boxes(BoxArray(list).maxSize(24)),
          owners(boxes) {}
};

// A product of waves. Its cells and faces hold exact averages, and the sum over the faces' directions has no divergence.
double wave(const Level& level, int normal, const IntVect& at, int component) {
    const double h = 1.0 / level.geometry.Domain().length(0);
    double value = (1 + component) * (normal < 0 ? 1 : (normal == 0 ? 1 - AMREX_SPACEDIM : 1) * level.geometry.ProbLength(normal));
    for (int axis = 0; axis < AMREX_SPACEDIM; axis++) {
        const double lo = TURN * at[axis] * h + axis + 1;
        value *= axis == normal ? std::sin(lo) : (std::sin(lo + TURN * h) - std::sin(lo)) / (TURN * h);
    }
    return value;
}

MultiFab filled(const Level& level, int normal, int ghosts) {
    MultiFab data(convert(level.boxes, normal < 0 ? IntVect(0) : IntVect::TheDimensionVector(normal)), level.owners, COMPONENTS, ghosts);
    data.setVal(1e30);
    for (MFIter box(data); box.isValid(); ++box) {
        const auto values = data.array(box);
        LoopOnCpu(box.validbox(), COMPONENTS, [&](int i, int j, [[maybe_unused]] int k, int n) {
            values(i, j, k, n) = wave(level, normal, IntVect(AMREX_D_DECL(i, j, k)), n);
        });
    }
    return data;
}

double error(const Level& level, int normal, const MultiFab& data) {
    double most = 0;
    for (MFIter box(data); box.isValid(); ++box) {
        const auto values = data.const_array(box);
        LoopOnCpu(box.fabbox(), COMPONENTS, [&](int i, int j, [[maybe_unused]] int k, int n) {
            most = std::max(most, std::abs(values(i, j, k, n) - wave(level, normal, IntVect(AMREX_D_DECL(i, j, k)), n)));
        });
    }
    return most;
}

void run(int cells, int ratio) {
    const Level coarse(cells, BoxList(Box(IntVect(0), IntVect(cells - 1))));
    // An L, so that some ghost cells have fine faces on two sides.
    const Box cube(IntVect(cells / 4), IntVect(3 * cells / 4 - 1));
    const Level fine(cells * ratio, boxDiff(cube, Box(IntVect(cells / 2), cube.bigEnd())).refine(ratio));
    const Vector<BCRec> periodic(COMPONENTS, BCRec(AMREX_D_DECL(0, 0, 0), AMREX_D_DECL(0, 0, 0)));
    PhysBCFunctNoOp none;
    const auto print = [&](const char* name, double value) { std::printf("%s_%d_r%d %.17g\n", name, cells, ratio, value); };
    const auto patch = [&](int normal, int ghosts) {
        MultiFab below = filled(coarse, normal, 0), own = filled(fine, normal, 0), result = filled(fine, normal, ghosts);
        FillPatchTwoLevels(result, 0, {&below}, {0}, {&own}, {0}, 0, 0, COMPONENTS, coarse.geometry, fine.geometry, none, 0, none, 0,
                           IntVect(ratio), &amr::average_p4, periodic, 0);
        return result;
    };
    print("cell_error", error(fine, -1, patch(-1, GHOSTS)));
    print("one_face_error", error(fine, 1, patch(1, GHOSTS)));

    const MultiFab whole = patch(-1, ratio);
    double defect = 0;
    for (MFIter box(whole); box.isValid(); ++box) {
        BaseFab<Real> means(coarsen(box.fabbox(), ratio));
        means.setVal<RunOn::Host>(0);
        LoopOnCpu(box.fabbox(), [&](int i, int j, [[maybe_unused]] int k) {
            const IntVect at(AMREX_D_DECL(i, j, k));
            means(coarsen(at, ratio)) += whole[box](at) / std::pow(ratio, AMREX_SPACEDIM);
        });
        LoopOnCpu(means.box(), [&](int i, int j, [[maybe_unused]] int k) {
            const IntVect at(AMREX_D_DECL(i, j, k));
            defect = std::max(defect, std::abs(means(at) - wave(coarse, -1, at, 0)));
        });
    }
    print("defect", defect);

    Array<MultiFab, AMREX_SPACEDIM> below, own, faces;
    Array<Vector<BCRec>, AMREX_SPACEDIM> conditions;
    Array<PhysBCFunctNoOp, AMREX_SPACEDIM> nones;
    for (int axis = 0; axis < AMREX_SPACEDIM; axis++) {
        below[axis] = filled(coarse, axis, 0);
        own[axis] = filled(fine, axis, 0);
        faces[axis] = filled(fine, axis, GHOSTS);
        conditions[axis] = periodic;
    }
    FillPatchTwoLevels(GetArrOfPtrs(faces), 0, {GetArrOfPtrs(below)}, {0}, {GetArrOfPtrs(own)}, {0}, 0, 0, COMPONENTS, coarse.geometry,
                       fine.geometry, nones, 0, nones, 0, IntVect(ratio), &amr::average_p4, conditions, 0);
    double divergence = 0, faceError = 0;
    for (MFIter box(faces[0]); box.isValid(); ++box) {
        LoopOnCpu(enclosedCells(box.fabbox()), COMPONENTS, [&](int i, int j, [[maybe_unused]] int k, int n) {
            const IntVect at(AMREX_D_DECL(i, j, k));
            double sum = 0;
            for (int axis = 0; axis < AMREX_SPACEDIM; axis++) {
                sum += (faces[axis][box](at + IntVect::TheDimensionVector(axis), n) - faces[axis][box](at, n)) * fine.geometry.InvCellSize(axis);
            }
            divergence = std::max(divergence, std::abs(sum));
        });
    }
    for (int axis = 0; axis < AMREX_SPACEDIM; axis++) faceError = std::max(faceError, error(fine, axis, faces[axis]));
    print("face_error", faceError);
    print("divergence", divergence);
}

// Alternates with AMReX's quartic from 32 to 64 cells a side, and prints the least nanoseconds per fine cell of each.
void time() {
    const Level level(64, BoxList(Box(IntVect(0), IntVect(63))));
    FArrayBox coarse(grow(Box(IntVect(0), IntVect(31)), 2)), fine(level.geometry.Domain());
    coarse.setVal<RunOn::Host>(1);
    Interpolater* const contenders[] = {&amr::average_p4, &quartic_interp};
    double least[] = {1e9, 1e9};
    for (int round = 0; round < 100; round++) {
        const double start = second();
        contenders[round % 2]->interp(coarse, 0, fine, 0, 1, fine.box(), IntVect(2), level.geometry, level.geometry, {}, 0, 0, RunOn::Cpu);
        least[round % 2] = std::min(least[round % 2], (second() - start) * 1e9 / fine.box().d_numPts());
    }
    std::printf("ours_ns %.3f\nquartic_ns %.3f\n", least[0], least[1]);
}

} // namespace

// With any argument, it measures the speed.
int main(int count, char** arguments) {
    const bool timed = count > 1;
    count = 1;
    Initialize(count, arguments, true, MPI_COMM_WORLD, [] { SetVerbose(0); });
    if (timed) {
        time();
    } else {
        for (int ratio : {2, 3, 4}) {
            run(16, ratio);
            run(32, ratio);
        }
    }
    Finalize();
}
