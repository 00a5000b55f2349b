#!r6rs
;;; Cost centers: running totals of what chosen calls have spent.
(library (sickle internal chez measurement cost-centers)
  (export make-cost-center cost-center? with-cost-center reset-cost-center! cost-center-instruction-count
          cost-center-allocation-count cost-center-time generate-allocation-counts generate-instruction-counts)
  (import (rnrs) (only (sickle internal chez control parameters) make-thread-parameter require-procedure)
          (only (sickle internal core) make-cost-center cost-center? reset-cost-center! cost-center-instruction-count
                cost-center-allocation-count cost-center-time $enter-cost-center! $leave-cost-center!
                $instruction-counts-parameter $parameter-view))

  (define (truth value) (and value #t))

  (define generate-instruction-counts ($parameter-view ($instruction-counts-parameter) truth))

  ;; .NET counts every allocation, whatever this says.
  (define generate-allocation-counts (make-thread-parameter #f truth))

  (define with-cost-center
    (case-lambda
      [(center thunk) (with-cost-center #f center thunk)]
      [(timed? center thunk)
       (unless (cost-center? center)
         (assertion-violation 'with-cost-center "not a cost center" center))
       (dynamic-wind (lambda () ($enter-cost-center! center timed?))
                     (require-procedure 'with-cost-center thunk)
                     (lambda () ($leave-cost-center! center timed?)))])))
