package org.ghostwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.DegreeCounts;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Ranks;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.VectorField;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.format.AmrexWriter;
import org.ghostwright.io.internal.format.OutputFolder;
import org.ghostwright.io.internal.format.PlotfileReader;
import org.ghostwright.io.internal.format.RunListing;

/** AMR data on disk: an AMReX plotfile, or an HDF5 file of Chombo, AMReX or PLUTO. Opening one reads its mesh, and none of its numbers. */
public final class Plotfile {
    private final PlotfileReader reader;

    private Plotfile(PlotfileReader reader) {
        this.reader = reader;
    }

    /**
     * Opens a plotfile's folder, or an HDF5 file.
     *
     * @throws BadInputException if it is missing or damaged, or its mesh is not a valid hierarchy, or has a geometry that a {@code Domain} lacks
     */
    public static Plotfile open(Path path) {
        return open(path, Ranks.alone());
    }

    /** The same with a mesh that is shared by some ranks, each of which reads only its own boxes. */
    public static Plotfile open(Path path, Ranks ranks) {
        return new Plotfile(PlotfileReader.open(path, ranks));
    }

    /** The same, but a polar, spherical or terrain-following mesh is taken as the Cartesian grid of its logical coordinates. */
    public static Plotfile openLogical(Path path, Ranks ranks) {
        PlotfileReader reader = PlotfileReader.openAny(path, ranks);
        reader.mesh();
        return new Plotfile(reader);
    }

    /** Returns the plotfiles in the folder of any code's run, in the order of time. It returns none for any other path. */
    public static List<Path> inRun(Path folder) {
        return RunListing.plotfiles(folder);
    }

    /** Returns the mesh. A file that does not record its periodic axes comes with walls. */
    public Hierarchy hierarchy() {
        return reader.mesh();
    }

    /** Returns the names of the variables. */
    public List<String> names() {
        return reader.contents().names();
    }

    /** Returns where in the cells a variable's values sit. */
    public Centring centring(String variable) {
        return reader.centring(variable);
    }

    /** Returns the simulated time. */
    public double time() {
        return reader.contents().time();
    }

    /** Reads every variable, as cell averages unless Ghostwright wrote them as point values. */
    public Field read() {
        return read(names());
    }

    /** Reads only the given variables, which must have one centring. One may be derived, as in {@code "speed=hypot(u,v)"}. */
    public Field read(List<String> variables) {
        return reader.read(variables);
    }

    /** Reads a vector on faces or edges. The components of {@code B} are the variables {@code B_x}, {@code B_y} and {@code B_z}. */
    public VectorField readVector(String name) {
        return reader.readVector(name);
    }

    /**
     * Reads only what lies over some cells of the base level, as a field on that part of the domain. An axis that is cut
     * short ends in walls, and levels with no cells there are left out.
     *
     * @throws BadInputException if the region leaves the domain, or is less than all of one that ranks share
     */
    public Field read(List<String> variables, Box region) {
        return reader.read(variables, region);
    }

    /**
     * Writes an AMReX plotfile. The folder appears whole or not at all. Ranks that share the mesh must all see the folder.
     *
     * @param replace whether to replace a plotfile that Ghostwright wrote; nothing else is ever replaced
     * @throws BadInputException if the folder is in the way or cannot be written
     */
    public static void write(Path folder, Field field, double time, boolean replace) {
        AmrexWriter.write(folder, List.of(field), time, replace);
    }

    /** Does the same for a vector on faces or edges. */
    public static void write(Path folder, VectorField vector, double time, boolean replace) {
        AmrexWriter.write(
                folder,
                IntStream.range(0, vector.hierarchy().dimension())
                        .mapToObj(vector::component)
                        .toList(),
                time,
                replace);
    }

    /**
     * Does the same for a refinement, which is written as it is made, and returns its counts.
     *
     * @throws BadInputException also if the disk has no room for it
     */
    public static DegreeCounts write(Path folder, StreamedRefinement field, double time, boolean replace) {
        return AmrexWriter.write(folder, field, time, replace);
    }

    /** Throws now what {@link #write} would throw about the folder, so that no work is wasted. */
    public static void checkWritable(Path folder, boolean replace) {
        Failures.about(folder, () -> new OutputFolder(folder, replace));
    }

    @Override
    public String toString() {
        return "plotfile of " + names() + " at t = " + time() + " on " + hierarchy();
    }
}
