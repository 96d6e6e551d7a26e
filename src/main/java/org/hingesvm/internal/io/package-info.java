/**
 * Files to values and back. {@code DataFiles} and {@code ModelFiles} are the ways in, and {@code OutputFile} replaces a
 * file in one step. A file that cannot be used throws {@code FormatException} with its line.
 */
package org.hingesvm.internal.io;
