package org.ghostwright.generator;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The spelling of enum constants on the command line and in the plugin. */
final class Names {
    private Names() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E constant(Class<E> type, String what, String name) {
        List<E> all = List.of(type.getEnumConstants());
        return all.stream()
                .filter(constant -> of(constant).equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(what + " must be one of "
                        + all.stream().map(Names::of).collect(Collectors.joining(", ")) + ", but is \"" + name + "\""));
    }
}
