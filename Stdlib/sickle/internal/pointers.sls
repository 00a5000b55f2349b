#!r6rs
;;; The pointers of (vicare ffi). One knows the size and lifetime of its memory where that is possible, so that a
;;; mistake raises a condition. Freeing a pointer makes it null.
(library (sickle internal pointers)
  (export pointer? null-pointer pointer-null? pointer->integer integer->pointer string->cstring cstring->string strlen
          pointer-set-c-signed-int! pointer-set-c-uint8! free free-c-callback
          require-pointer usable-address cstring-bytes lend call-with-loan make-callback require-callback)
  (import (rnrs)
          (only (sickle internal core)
                foreign-alloc foreign-free foreign-ref foreign-set! $foreign-bytes $foreign-copy))

  ;; SIZE is #f if unknown. LEASE is #f for the program's own memory, or a thunk that says whether it is still lent.
  (define-record-type (pointer make-pointer pointer?)
    (fields (mutable address) size lease))

  ;; Its address only makes it distinct and not null: the library that it is for calls the procedure.
  (define-record-type (callback new-callback callback?)
    (parent pointer)
    (fields kind procedure))

  (define (require-pointer who pointer)
    (unless (pointer? pointer) (assertion-violation who "not a pointer" pointer))
    pointer)

  (define (require-range who value low high what)
    (unless (and (integer? value) (exact? value) (<= low value high)) (assertion-violation who what value))
    value)

  (define (null-pointer) (make-pointer 0 #f #f))

  (define (pointer-null? pointer) (zero? (pointer-address (require-pointer 'pointer-null? pointer))))

  (define (pointer->integer pointer) (pointer-address (require-pointer 'pointer->integer pointer)))

  (define (integer->pointer address)
    (make-pointer (require-range 'integer->pointer address 0 (- (expt 2 64) 1) "not an address") #f #f))

  ;; The address of COUNT bytes, OFFSET past POINTER.
  (define (usable-address who pointer offset count)
    (require-pointer who pointer)
    (require-range who offset (least-fixnum) (greatest-fixnum) "not an offset")
    (require-range who count 0 (- (expt 2 31) 1) "not a length")
    (let ([address (pointer-address pointer)] [size (pointer-size pointer)] [lease (pointer-lease pointer)])
      (cond [(not (<= #x10000 address (greatest-fixnum)))
             (assertion-violation who "the pointer is null, or has been freed" pointer)]
            [(and lease (not (lease))) (assertion-violation who "the memory is no longer there" pointer)]
            [(and size (not (<= 0 offset (- size count))))
             (assertion-violation who "outside the pointer's memory" pointer offset count)]
            [else (+ address offset)])))

  (define (cstring-length who pointer)
    (let ([start (usable-address who pointer 0 0)] [size (pointer-size pointer)])
      (let scan ([length 0])
        (cond [(eqv? length size) (assertion-violation who "no zero byte ends the string" pointer)]
              [(zero? (foreign-ref 'unsigned-8 start length)) length]
              [else (scan (+ length 1))]))))

  (define (cstring-bytes who pointer)
    (let ([length (cstring-length who pointer)])
      ($foreign-bytes (pointer-address pointer) length)))

  (define (strlen pointer) (cstring-length 'strlen pointer))

  (define (string->cstring string)
    (unless (string? string) (assertion-violation 'string->cstring "not a string" string))
    (let ([bytes (string->utf8 string)])
      (make-pointer ($foreign-copy bytes) (+ (bytevector-length bytes) 1) #f)))

  (define cstring->string
    (case-lambda
      [(pointer) (utf8->string (cstring-bytes 'cstring->string pointer))]
      [(pointer length) (utf8->string ($foreign-bytes (usable-address 'cstring->string pointer 0 length) length))]))

  (define (pointer-set-c-signed-int! pointer offset integer)
    (let ([who 'pointer-set-c-signed-int!])
      (foreign-set! 'int (usable-address who pointer offset 4) 0
                    (require-range who integer (- (expt 2 31)) (- (expt 2 31) 1) "not in the range of a C int"))))

  (define (pointer-set-c-uint8! pointer offset octet)
    (let ([who 'pointer-set-c-uint8!])
      (foreign-set! 'unsigned-8 (usable-address who pointer offset 1) 0
                    (require-range who octet 0 255 "not an octet"))))

  (define (release! pointer)
    (let ([address (pointer-address pointer)])
      (pointer-address-set! pointer 0)
      (foreign-free address)))

  (define (free pointer)
    (when (pointer-lease (require-pointer 'free pointer))
      (assertion-violation 'free "the memory belongs to a library" pointer))
    (release! pointer))

  (define (lend address size still-lent?) (make-pointer address size still-lent?))

  ;; Calls RECEIVE with a pointer that is usable until it returns.
  (define (call-with-loan address size receive)
    (let ([lent? #t])
      (dynamic-wind (lambda () #f)
                    (lambda () (receive (lend address size (lambda () lent?))))
                    (lambda () (set! lent? #f)))))

  ;; KIND is the name of the procedure that makes such callbacks.
  (define (make-callback kind procedure)
    (unless (procedure? procedure) (assertion-violation kind "not a procedure" procedure))
    (new-callback (foreign-alloc 1) 0 #f kind procedure))

  ;; Returns the procedure.
  (define (require-callback who kind callback)
    (cond [(not (and (callback? callback) (eq? (callback-kind callback) kind)))
           (assertion-violation who (string-append "not a callback from " (symbol->string kind)) callback)]
          [(pointer-null? callback) (assertion-violation who "the callback has been freed" callback)]
          [else (callback-procedure callback)]))

  (define (free-c-callback callback)
    (unless (callback? callback) (assertion-violation 'free-c-callback "not a callback" callback))
    (release! callback)))
