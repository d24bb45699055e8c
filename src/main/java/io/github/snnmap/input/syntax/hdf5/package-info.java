/** HDF5, which NIR and SONATA are stored in. */
@NullMarked
package io.github.snnmap.input.syntax.hdf5;

import org.jspecify.annotations.NullMarked;
