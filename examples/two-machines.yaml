# A made-up flow shop. Try: antshop solve examples/two-machines.yaml -p lin --objective flow-time
version: 1
name: two machines
time_unit: minutes

workcentres:
  - {name: Press}
  - {name: Bindery}

jobs:
  - {name: atlas, route: [{at: Press, time: 70}, {at: Bindery, time: 85}]}
  - {name: brochure, route: [{at: Press, time: 15}, {at: Bindery, time: 10}]}
  - {name: catalogue, route: [{at: Press, time: 60}, {at: Bindery, time: 25}]}
  - {name: diary, route: [{at: Press, time: 20}, {at: Bindery, time: 55}]}
  - {name: manual, route: [{at: Press, time: 45}, {at: Bindery, time: 30}]}
  - {name: yearbook, route: [{at: Press, time: 35}, {at: Bindery, time: 90}]}
