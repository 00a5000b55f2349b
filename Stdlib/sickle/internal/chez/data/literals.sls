#!r6rs
;;; A vector is always self-evaluating, as R7RS asks, so this parameter only keeps its value.
(library (sickle internal chez data literals)
  (export self-evaluating-vectors)
  (import (sickle internal core) (only (sickle internal chez control parameters) make-thread-parameter))

  (define self-evaluating-vectors (make-thread-parameter #f (lambda (value) (if value #t #f)))))
