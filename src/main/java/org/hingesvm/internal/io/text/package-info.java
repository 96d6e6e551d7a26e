/** What all text files share: compression, character encodings, line ends, and numbers that read back exactly. */
package org.hingesvm.internal.io.text;
