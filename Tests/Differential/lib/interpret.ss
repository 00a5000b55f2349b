;;; For Chez Scheme: runs the program named on the command line, with the optimiser off because it regroups flonum sums.
(run-cp0 (lambda (optimise code) code))
(current-eval interpret)
(load-program (cadr (command-line)))
