#!r6rs
;;; What the ftype forms call for things that C or other threads also hold: callables, locks and reference counts.
(library (sickle internal chez foreign sharing)
  (export locked-entry-point spin-lock! make-counting-guardian)
  (import (rnrs base) (rnrs control)
          (only (sickle internal core)
                foreign-callable-entry-point ftype-pointer-address lock-object make-guardian $foreign-try-lock!
                $foreign-yield $foreign-locked-add! $foreign-reachable $ftype-address))

  (define (locked-entry-point code)
    (lock-object code)
    (foreign-callable-entry-point code))

  ;; The loop is here, and not in the runtime, so that it can be cancelled.
  (define (spin-lock! address)
    (unless ($foreign-try-lock! address)
      ($foreign-yield)
      (spin-lock! address)))

  ;; A dropped pointer's count goes down when the guardian is next asked.
  (define (make-counting-guardian type)
    (let ([dropped (make-guardian)])
      (case-lambda
        [(pointer)
         ($foreign-reachable ($ftype-address pointer type 'ftype-guardian) 'ftype-guardian)
         (dropped pointer)]
        [() (let next ([pointer (dropped)])
              (if (or (not pointer) ($foreign-locked-add! (ftype-pointer-address pointer) -1))
                  pointer
                  (next (dropped))))]))))
