package org.ghostwright.internal.operator;

import java.util.List;
import org.ghostwright.internal.boundary.BoundaryFill;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.internal.transfer.FillPatch;
import org.ghostwright.internal.transfer.InterpolationScheme;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.AccumulateKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/** The operator {@code alpha u - div(beta grad u)} on cell averages, at the order of its {@link FiniteVolumes}. */
public final class Diffusion implements LevelOperator {
    private final FiniteVolumes volumes;
    private final BoundaryFill walls;
    private final InterpolationScheme ghostCells;
    private final TransferKernel gradient;
    private final AccumulateKernel accumulate;

    // Each coefficient is a constant factor, times data if it varies. Beta's factor is over the squared spacing.
    private final double alpha;
    private final @Nullable LevelData alphas;
    private final double[] scales;
    private final LevelData @Nullable [] betas;

    private Diffusion(
            FiniteVolumes volumes, Quantity alpha, double[] scales, LevelData @Nullable [] betas, BoundaryFill walls) {
        this.volumes = volumes;
        this.walls = walls;
        this.scales = scales;
        this.betas = betas;
        this.alpha = alpha.constant().orElse(1);
        alphas = alpha.constant().isPresent() ? null : volumes.shape().allocate();
        if (alphas != null) {
            volumes.sample("alpha", alpha, 0, true, alphas);
        }
        // Ghost cells need one order more than the scheme, since a flux divides them by the spacing.
        ghostCells = InterpolationScheme.centred(true, volumes.order());
        gradient = volumes.kernels().get(Catalogue.face(volumes.order(), 1), TransferKernel.class);
        accumulate = volumes.kernels().get(Catalogue.accumulate(), AccumulateKernel.class);
    }

    /** Returns the operator whose alpha is zero. */
    public static Diffusion of(FiniteVolumes volumes, Quantity beta, BoundaryFill walls) {
        return of(volumes, List.of(beta), walls);
    }

    /** The same with one beta for all axes, or one for each. */
    public static Diffusion of(FiniteVolumes volumes, List<Quantity> byAxis, BoundaryFill walls) {
        LevelData[] betas =
                byAxis.stream().allMatch(beta -> beta.constant().isPresent()) ? null : volumes.allocateFaces();
        double[] scales = new double[volumes.shape().layout().dimension()];
        for (int axis = 0; axis < scales.length; axis++) {
            Quantity beta = byAxis.get(Math.min(axis, byAxis.size() - 1));
            scales[axis] = volumes.overSpacing(betas == null ? -beta.constant().orElseThrow() : -1, 2)[axis];
            if (betas != null) {
                volumes.sample("beta", beta, 0, true, betas[axis]);
            }
        }
        return new Diffusion(volumes, new Quantity.Constant(0), scales, betas, walls);
    }

    /** Returns the operator with another alpha, which shares this one's beta and walls. */
    public Diffusion withAlpha(Quantity other) {
        return new Diffusion(volumes, other, scales, betas, walls);
    }

    @Override
    public LevelShape shape() {
        return volumes.shape();
    }

    @Override
    public FillPatch ghosts() {
        return volumes.ghosts(ghostCells).with(walls);
    }

    @Override
    public void apply(LevelData u, double weight, LevelData target) {
        LevelData[] fluxes = volumes.work(0);
        LevelData[] gradients = betas == null ? fluxes : volumes.work(1);
        volumes.forEachFaceTile(betas != null, (tile, worker) -> volumes.toFaces(gradient, tile, u, gradients, worker));
        if (betas != null) {
            volumes.extrapolateMargin(gradients);
            volumes.multiply(betas, gradients, fluxes);
        }
        LevelData product = alphas == null ? u : volumes.work(1)[0];
        LevelData factor = alphas == null ? u : volumes.asFactor(u, volumes.work(1));
        volumes.forEachCellTile((tile, worker) -> {
            if (alphas != null) {
                volumes.multiply(tile, alphas, factor, product);
            }
            if (alpha != 0) {
                accumulate.apply(tile.in(product), tile.at(), weight * alpha, tile.in(target), tile.at(), tile.count());
            }
            volumes.addDifferences(tile, weight, scales, fluxes, target);
        });
    }

    @Override
    public FaceFlux flux(LevelData u) {
        return FiniteVolumes.flux(scales, volumes.work(0));
    }
}
