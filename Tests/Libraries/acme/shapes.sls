#!r6rs
(library (acme shapes)
  (export shape make-shape shape-name circle make-circle circle? circle-radius circle-radius-set! circle-area
          unit-circle make-secret shape-names make-label label-text)
  (import (rnrs) (sickle clr))

  ;;; Something with a name.
  (define-record-type shape (fields name (immutable serial)) (protocol (lambda (new) (lambda (name) (new name 0)))))

  (define-record-type rounded (parent shape) (protocol (lambda (new) (lambda (name) ((new name))))))

  (define-record-type circle
    (parent rounded)
    (fields
      ;; Half the width.
      (mutable radius))
    (protocol (lambda (new) (lambda (radius) (assert (positive? radius)) ((new "circle") radius)))))

  (define-record-type hidden (parent shape) (protocol (lambda (new) (lambda () ((new "secret"))))))
  (define (make-secret) (make-hidden))

  (define-record-type label (fields text))
  (define-clr-signature (make-label string) label)
  (define-clr-signature (label-text label) string)

  (define (circle-area circle) (* 3 (circle-radius circle) (circle-radius circle)))
  (define unit-circle (make-circle 1))

  (define-clr-signature (shape-names (IEnumerable shape)) (array string))
  (define (shape-names shapes) (map shape-name shapes)))
