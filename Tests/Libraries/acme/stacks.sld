(define-library (acme shapes stacks)
  (export stack stack-items push!)
  (import (scheme base) (sickle clr))
  (begin
    (define-record-type stack (stack items) #f (items stack-items set-items!))

    (define-clr-signature (push! stack int) void)
    (define (push! onto item) (set-items! onto (cons item (stack-items onto))))))
