/** The graph of layers that NIR, ONNX, Keras, Lava and descriptors translate into, and its expansion into synapses. */
@NullMarked
package io.github.snnmap.input.layers;

import org.jspecify.annotations.NullMarked;
