# A made-up week of moulding. Try: antshop solve examples/chocolate-lines.yaml -p santos
version: 1
name: chocolate lines
time_unit: hours

workcentres:
  - name: Line
    speeds: [5, 7, 9]                 # pallets an hour, so an order's time is its pallets
    setups:
      families: [white, milk, dark]
      times:                          # row: from, column: to
        - [0, 0.5, 0.5]
        - [1.5, 0, 0.5]
        - [2, 1, 0]

jobs:
  - {name: white eggs, due: 40, route: [{at: Line, time: 45, family: white}]}
  - {name: white bars, due: 36, route: [{at: Line, time: 30, family: white}]}
  - {name: milk eggs, due: 40, route: [{at: Line, time: 63, family: milk}]}
  - {name: milk bars, due: 40, route: [{at: Line, time: 35, family: milk}]}
  - {name: milk hares, due: 32, route: [{at: Line, time: 28, family: milk}]}
  - {name: dark eggs, release: 30, due: 40, route: [{at: Line, time: 42, family: dark}]}
  - {name: dark bars, due: 36, route: [{at: Line, time: 20, family: dark}]}
  # The nuts come at 37, and the fastest line needs 4 hours: this order will be late.
  - {name: nut eggs, release: 37, due: 40, route: [{at: Line, time: 36, family: dark}]}
