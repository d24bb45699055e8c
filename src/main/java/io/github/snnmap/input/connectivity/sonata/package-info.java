/** SONATA circuits and their spike files. */
@NullMarked
package io.github.snnmap.input.connectivity.sonata;

import org.jspecify.annotations.NullMarked;
