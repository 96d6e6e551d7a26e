/** The commands and their options, as one table that serves the parser, the presets, the help and shell completion. */
package org.hingesvm.internal.cli.args;
