extends: loihi
mesh: {width: 2, height: 2}
objective: stepTime
