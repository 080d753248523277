c done
s Max Flow : 5.5
f 1 2 5.5
a "2" 3 5.5
n 1
c cut-node 2 1
