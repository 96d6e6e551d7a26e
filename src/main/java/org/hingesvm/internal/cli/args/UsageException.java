package org.hingesvm.internal.cli.args;

import org.jspecify.annotations.Nullable;

/** A command line that makes no sense. The message's second line says where help is. */
public final class UsageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    UsageException(String fault, @Nullable Command command) {
        super(fault + "\n"
                + (command == null
                        ? "'hinge --help' lists the commands."
                        : "Usage: " + command.synopsis() + "; 'hinge " + command.word + " --help' says more."));
    }
}
