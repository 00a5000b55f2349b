#!r6rs
;;; Where an interactive inspector is, how it got there, and the source files that it has open.
(library (sickle internal chez debugging trail)
  (export new-trail trail-steps trail-steps-set! trail-object descend! descend-among! sidestep! ascend! object-text
          open-source! list-source! say-open-sources no-such-part)
  (import (rnrs) (sickle internal debugger dialogue) (sickle internal debugger reports))

  ;; NEIGHBOURS gives the object at an index of the sequence that this one is in, or is #f.
  (define-record-type step (fields object neighbours index))

  ;; The steps are latest first. The first of the files is the one being listed.
  (define-record-type trail (fields (mutable steps) (mutable files) (mutable line) (mutable count)))

  (define (new-trail object) (make-trail (list (make-step object #f 0)) '() 1 10))

  (define (trail-object trail) (step-object (car (trail-steps trail))))

  (define (no-such-part) (refuse "There is nothing there."))

  (define (descend! trail object)
    (trail-steps-set! trail (cons (make-step (or object (no-such-part)) #f 0) (trail-steps trail))))

  (define (descend-among! trail neighbours index)
    (let ([object (or (and (count? index) (neighbours index)) (no-such-part))])
      (trail-steps-set! trail (cons (make-step object neighbours index) (trail-steps trail)))))

  (define (sidestep! trail distance)
    (let* ([here (car (trail-steps trail))]
           [index (+ (step-index here) distance)]
           [object (or (and (step-neighbours here) (count? index) ((step-neighbours here) index)) (no-such-part))])
      (trail-steps-set! trail (cons (make-step object (step-neighbours here) index) (cdr (trail-steps trail))))))

  (define (ascend! trail count)
    (unless (and (count? count) (< count (length (trail-steps trail)))) (no-such-part))
    (trail-steps-set! trail (list-tail (trail-steps trail) count)))

  (define (object-text object width)
    (if (memq (object 'type) '(continuation code unbound))
        (call-with-string-output-port (lambda (port) (object 'write port)))
        (brief (object 'value) width)))

  (define (open-source! trail path line)
    (unless (string? path) (refuse "Write the name of the file as a string."))
    (let ([file (cons path (file-lines path))])
      (trail-files-set! trail (cons file (remp (lambda (other) (string=? (car other) path)) (trail-files trail))))
      (trail-line-set! trail 1)
      (when line
        (say-lines (cdr file) (- line 4) 10 line)
        (trail-line-set! trail (+ line 6)))))

  ;; A negative LINE counts back from the start of the last listing.
  (define (list-source! trail line count)
    (when (null? (trail-files trail)) (refuse "No source file is open; use file first."))
    (unless (and (or (not line) (fixnum? line)) (or (not count) (count? count)))
      (refuse "The line and the count must be integers."))
    (let ([first (cond [(not line) (trail-line trail)]
                       [(negative? line) (max 1 (+ (- (trail-line trail) (trail-count trail)) line))]
                       [else line])]
          [count (or count (trail-count trail))])
      (say-lines (cdar (trail-files trail)) first count #f)
      (trail-line-set! trail (+ first count))
      (trail-count-set! trail count)))

  (define (say-open-sources trail)
    (for-each (lambda (file) (say "  ~a" (car file))) (trail-files trail))))
