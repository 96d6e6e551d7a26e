package org.hingesvm.internal.cli.args;

import java.io.File;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help pages and the completion script, which picocli lays out from the table of options. */
public final class Help {
    private Help() {}

    public static String overview() {
        return whole().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    public static String of(Command command) {
        return new CommandLine(specOf(command)).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** A script for bash. */
    public static String completion() {
        return AutoComplete.bash("hinge", whole());
    }

    private static CommandLine whole() {
        CommandSpec spec = CommandSpec.create().name("hinge");
        spec.addOption(OptionSpec.builder("--help")
                .description("Show this help. 'hinge COMMAND --help' shows a command's.")
                .build());
        spec.addOption(
                OptionSpec.builder("--version").description("Show the version.").build());
        spec.usageMessage()
                .customSynopsis("hinge COMMAND [options] FILES")
                .description("Trains and applies support vector machines, with LIBSVM's flags and files.", "")
                .commandListHeading("%nCommands:%n")
                .footer(HelpText.OVERVIEW);
        for (Command command : Command.values()) {
            spec.addSubcommand(command.word, specOf(command));
        }
        return new CommandLine(spec);
    }

    private static CommandSpec specOf(Command command) {
        CommandSpec spec = CommandSpec.create().name(command.word);
        spec.parser().separator(" ");
        spec.usageMessage()
                .customSynopsis(command.synopsis())
                .description(HelpText.summary(command), HelpText.details(command))
                .sortOptions(false)
                .longOptionsMaxWidth(24)
                .footer("%nExamples:%n" + HelpText.examples(command));
        spec.usageMessage().sectionMap().remove(CommandLine.Model.UsageMessageSpec.SECTION_KEY_PARAMETER_LIST);
        for (Option option : command.options()) {
            spec.addOption(specOf(option, command));
        }
        if (!command.files().isEmpty()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0..*")
                    .type(File[].class)
                    .build());
        }
        return spec;
    }

    private static OptionSpec specOf(Option option, Command command) {
        OptionSpec.Builder spec = option.shortName.isEmpty()
                ? OptionSpec.builder(option.longName)
                : OptionSpec.builder(option.shortName, option.longName);
        if (!option.valueLabel.isEmpty()) {
            spec.paramLabel(option.valueLabel).type(option.valueLabel.equals("FILE") ? File.class : String.class);
        }
        List<String> choices = Choices.of(option);
        if (!choices.isEmpty()) {
            spec.completionCandidates(choices);
        }
        return spec.description(option.descriptionIn(command)).build();
    }
}
