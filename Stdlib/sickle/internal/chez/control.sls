#!r6rs
;;; Continuations, engines, interrupts, threads and exceptions: their part of (chezscheme).
(library (sickle internal chez control)
  (export
    (import (only (sickle internal control) make-parameter parameterize)
            (only (sickle internal chez control parameters) make-thread-parameter)
            (prefix (only (rnrs) dynamic-wind) r6rs:)
            (except (sickle internal chez control conditions) report-condition)
            (sickle internal chez control continuations)
            (sickle internal chez control engines)
            (except (sickle internal chez control exceptions)
                    debugger-offer enter-debugger error-adviser last-raise remember-exception!)
            (sickle internal chez control interrupts)
            (sickle internal chez control threads)))
  (import))
