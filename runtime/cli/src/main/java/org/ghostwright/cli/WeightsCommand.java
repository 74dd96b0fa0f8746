package org.ghostwright.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "weights", description = "Print a table of exact weights.")
final class WeightsCommand implements Runnable {
    enum Format {
        TABLE,
        JSON,
        CSV,
        LATEX
    }

    @Mixin
    private RecipeOptions recipe = new RecipeOptions();

    @Option(
            names = "--format",
            order = 20,
            paramLabel = "FORMAT",
            description = "table (the default), json, csv or latex.")
    private Format format = Format.TABLE;

    @Mixin
    private Console console = new Console();

    @Override
    public void run() {
        WeightSheet sheet = new WeightSheet(recipe.one().weights());
        console.json |= format == Format.JSON;
        switch (console.json ? Format.JSON : format) {
            case TABLE -> console.say("%s", sheet.table());
            case CSV -> console.say("%s", sheet.csv());
            case LATEX -> console.say("%s", sheet.latex());
            case JSON -> console.result(sheet.json());
        }
    }
}
