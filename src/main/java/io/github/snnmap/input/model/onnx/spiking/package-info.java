/** Finds the neurons of a spiking ONNX model, and folds its steps of time into one. */
@NullMarked
package io.github.snnmap.input.model.onnx.spiking;

import org.jspecify.annotations.NullMarked;
