#!r6rs
;;; SRFI 18: threads. Its times are those of SRFI 19 and (chezscheme), and its handlers those of R6RS.
(library (srfi :18)
  (export current-thread thread? current-time time? time->seconds seconds->time with-exception-handler raise
          join-timeout-exception? abandoned-mutex-exception? terminated-thread-exception? uncaught-exception?
          uncaught-exception-reason current-exception-handler (rename ($yield-thread thread-yield!))
          (import (sickle internal threads lifetimes) (sickle internal threads mutexes)))
  (import (rnrs) (sickle internal threads conditions) (sickle internal threads scheduling)
          (only (sickle internal chez control exceptions) base-exception-handler)
          (only (sickle internal core) current-time time? $current-handler $yield-thread))

  (define (current-exception-handler)
    (or ($current-handler) (base-exception-handler))))
