package org.ghostwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.internal.boundary.WallRule;

/** The walls on each side of a domain, as a user gives them: one for each component, or one for all. Immutable. */
record Sides(Domain domain, List<List<Wall>> bySide) {
    /** Starts with the same walls on every side, or with none. */
    static Sides all(Domain domain, Wall... components) {
        return new Sides(domain, Collections.nCopies(6, List.of(components)));
    }

    Sides with(int axis, Wall.Side side, Wall... components) {
        List<List<Wall>> changed = new ArrayList<>(bySide);
        changed.set(Operator.wallNumber(domain, axis, side), List.of(components));
        return new Sides(domain, changed);
    }

    boolean isEmpty() {
        return bySide.stream().allMatch(List::isEmpty);
    }

    /** Returns a wall for each side and component. Sides that the domain lacks get outflow, which is never read. */
    List<List<Wall>> spread(int count) {
        List<List<Wall>> walls = new ArrayList<>();
        for (int side = 0; side < bySide.size(); side++) {
            boolean exists = side / 2 < domain.dimension() && !domain.isPeriodic(side / 2);
            if (exists && bySide.get(side).isEmpty()) {
                throw new BadInputException("the side " + "xyz".charAt(side / 2) + (side % 2 == 0 ? "_lo" : "_hi")
                        + " has no boundary condition; give it a wall, or make the axis periodic");
            }
            List<Wall> own = Checks.spread("a wall", exists ? bySide.get(side) : List.of(Wall.outflow()), count);
            walls.add(IntStream.range(0, count)
                    .mapToObj(component -> own.get(component).ofComponent(component, count))
                    .toList());
        }
        return walls;
    }

    /** Returns the rules for ghost cells, by side and component. */
    List<List<WallRule>> rules(Field like, Engine engine) {
        return spread(like.names().size()).stream()
                .map(side -> side.stream()
                        .map(wall -> wall.rule(like.hierarchy(), like.values(), engine))
                        .toList())
                .toList();
    }
}
