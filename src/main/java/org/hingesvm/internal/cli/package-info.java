/**
 * The command line: arguments in, text, files and an exit code out. {@code Main} ties it to the process, and {@code
 * Dispatcher} runs one of the commands, each a class that calls the library. Only this layer prints or exits.
 */
package org.hingesvm.internal.cli;
