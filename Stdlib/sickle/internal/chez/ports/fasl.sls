#!r6rs
;;; Data in binary form: docs/fasl-format.md.
(library (sickle internal chez ports fasl)
  (export fasl-compressed fasl-file fasl-read fasl-write)
  (import (sickle internal core) (sickle internal derived) (only (sickle internal control) dynamic-wind)
          (only (sickle internal chez control parameters) make-thread-parameter)
          (only (sickle internal hashtables) make-eq-hashtable hashtable-contains? hashtable-set!))

  (define fasl-compressed (make-thread-parameter #t (lambda (value) (and value #t))))

  ;; The procedures of each kind of hashtable, in the order of the format.
  (define table-flavors
    (vector (cons #f eq?) (cons #f eqv?) (cons equal-hash equal?) (cons equal-hash eqv?) (cons equal-hash eq?)
            (cons string-hash chez:string=?) (cons string-hash equal?) (cons string-ci-hash chez:string-ci=?)
            (cons symbol-hash eq?) (cons symbol-hash eqv?) (cons symbol-hash equal?) (cons symbol-hash symbol=?)))

  ;; The objects in DATUM that EXTERNAL? claims, in the order that it did. It sees each object once.
  (define (find-externals datum external?)
    (let ([seen (make-eq-hashtable)])
      (let visit ([pending (list datum)] [found '()])
        (if (null? pending)
            (list->vector (reverse found))
            (let ([next (car pending)] [rest (cdr pending)])
              (cond [(or (not ($fasl-object? next)) (hashtable-contains? seen next)) (visit rest found)]
                    [else
                     (hashtable-set! seen next #t)
                     (if (external? next)
                         (visit rest (cons next found))
                         (visit (append ($fasl-parts next) rest) found))]))))))

  (define fasl-write
    (case-lambda
      [(datum port) (fasl-write datum port #f #f)]
      [(datum port external?) (fasl-write datum port external? #f)]
      [(datum port external? omit-types?)
       (unless (and (binary-port? port) (output-port? port))
         (assertion-violation 'fasl-write "not a binary output port" port))
       (when external? ($require-procedure 'fasl-write external?))
       (let ([externals (if external? (find-externals datum external?) '#())])
         ($fasl-write 'fasl-write datum port externals table-flavors omit-types? (fasl-compressed)))]))

  ;; No entry is marked for visiting or revisiting alone, so the situation skips none.
  (define fasl-read
    (case-lambda
      [(port) (fasl-read port 'load '#())]
      [(port situation) (fasl-read port situation '#())]
      [(port situation externals)
       (unless (and (binary-port? port) (input-port? port))
         (assertion-violation 'fasl-read "not a binary input port" port))
       (unless (memq situation '(load visit revisit))
         (assertion-violation 'fasl-read "not a situation (load, visit or revisit)" situation))
       (unless (vector? externals) (assertion-violation 'fasl-read "not a vector" externals))
       ($fasl-read port externals table-flavors)]))

  (define (call-then-close port procedure)
    (dynamic-wind (lambda () #f) (lambda () (procedure port)) (lambda () (close-port port))))

  ;; The target is touched only once all of the source has been read.
  (define (fasl-file source target)
    (unless (string? target) (assertion-violation 'fasl-file "not a string" target))
    (let ([entries (open-output-bytevector)])
      (call-then-close ($open-text-file 'fasl-file #t #f source '())
        (lambda (text)
          (do ([datum (read text) (read text)]) ((eof-object? datum))
            ($fasl-write 'fasl-file datum entries '#() table-flavors #f (fasl-compressed)))))
      (call-then-close ($open-file 'fasl-file #f #t target '(no-fail replace) 'block #f)
        (lambda (file) (put-bytevector file ($take-output-bytevector entries)))))))
