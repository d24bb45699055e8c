/** Opening and decoding a file of any format, and saying what is wrong with it. */
@NullMarked
package io.github.snnmap.input.syntax.file;

import org.jspecify.annotations.NullMarked;
