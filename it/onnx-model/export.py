"""Writes digits.onnx: a small, untrained CNN with half of its dense weights pruned. Export your own the same way."""

from collections import OrderedDict

import torch
from torch import nn
from torch.nn.utils import prune

torch.manual_seed(1)
model = nn.Sequential(
    OrderedDict(
        conv1=nn.Conv2d(1, 8, 3, padding=1),
        relu1=nn.ReLU(),
        pool1=nn.MaxPool2d(2),
        conv2=nn.Conv2d(8, 8, 3),
        relu2=nn.ReLU(),
        pool2=nn.MaxPool2d(2),
        flatten=nn.Flatten(),
        classes=nn.Linear(72, 10),
    )
)
prune.remove(prune.l1_unstructured(model.classes, "weight", amount=0.5), "weight")
torch.onnx.export(model.eval(), torch.zeros(1, 1, 16, 16), "src/main/resources/snn/digits.onnx", input_names=["pixels"])
