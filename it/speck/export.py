"""Writes gestures.nir, with untrained weights. It needs sinabs, and snnmap.py from `export -Dsnn.format=python`."""

import nir
import torch
from sinabs.layers import IAFSqueeze, Merge, SumPool2d
from torch import nn

import snnmap


def layer(weights, *pooling):
    return nn.Sequential(weights, IAFSqueeze(batch_size=1), *pooling)


class Gestures(nn.Module):
    """Two branches with different kernels, whose spikes are added up."""

    def __init__(self):
        super().__init__()
        self.stem = layer(nn.Conv2d(2, 6, 2, stride=2, bias=False), SumPool2d(2))
        self.wide = layer(nn.Conv2d(6, 12, 5, padding=2, bias=False))
        self.narrow = layer(nn.Conv2d(6, 12, 3, padding=1, bias=False))
        self.merge = Merge()
        self.joined = layer(nn.Conv2d(12, 33, 3, bias=False), SumPool2d(2))
        self.flatten = nn.Flatten()
        self.classes = layer(nn.Linear(33 * 3 * 3, 11, bias=False))

    def forward(self, events):
        stem = self.stem(events)
        return self.classes(self.flatten(self.joined(self.merge(self.wide(stem), self.narrow(stem)))))


if __name__ == "__main__":
    torch.manual_seed(1)
    nir.write("src/main/resources/snn/gestures.nir", snnmap.sinabs_to_nir(Gestures(), torch.zeros(1, 2, 32, 32)))
