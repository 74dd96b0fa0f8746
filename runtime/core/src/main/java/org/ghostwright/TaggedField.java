package org.ghostwright;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The field that tags look at. It is made, restricted and given ghost cells only as far as some tagging asks. */
final class TaggedField {
    private static final int GHOSTS = 2;

    final Hierarchy mesh;
    final double time;
    final Engine engine;

    private final Supplier<Field> source;
    private final Transfers transfers;
    private @Nullable Field copy;
    private boolean hasGhosts;
    private @Nullable Field given;
    private final Map<String, TaggedField> components = new HashMap<>();

    TaggedField(Hierarchy mesh, Supplier<Field> source, double time, Transfers transfers, Engine engine) {
        this.mesh = mesh;
        this.source = source;
        this.time = time;
        this.transfers = transfers;
        this.engine = engine;
    }

    /** Returns one component of it. */
    TaggedField component(String name) {
        return components.computeIfAbsent(
                name, key -> new TaggedField(mesh, () -> given().component(name), time, transfers, engine));
    }

    private Field given() {
        if (given == null) {
            given = source.get();
        }
        return given;
    }

    /** Returns a copy whose covered cells have the values that their children give them. */
    Field restricted() {
        if (copy == null) {
            Field field = given().centring() == Centring.CELL
                    ? given()
                    : Bundle.of(given()).inCells();
            copy = Field.of(mesh, field.values(), GHOSTS, field.names());
            field.copyTo(copy, engine);
            transfers.restriction(copy, engine).accept(copy);
        }
        return copy;
    }

    /** Returns the same copy with two layers of ghost cells filled. */
    Field withGhosts() {
        Field field = restricted();
        if (!hasGhosts) {
            GhostFill.plan(field, transfers.prolongation(), engine).run(field);
            hasGhosts = true;
        }
        return field;
    }
}
