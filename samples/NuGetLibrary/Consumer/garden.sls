#!r6rs
;;; Uses a macro from the package.
(library (home garden)
  (export fence-length)
  (import (rnrs) (acme intervals))

  ;;; The length of the fence around a rectangle.
  (define (fence-length width depth)
    (with-intervals (* 2 (+ width depth)))))
