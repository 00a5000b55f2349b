#!r6rs
;;; Writes the code that converts, loads and stores C's numbers. Transformers call this; programs do not.
;;; A PLACE is an expression for what an error blames; see Runtime/Foreign/ForeignValues.cs.
(library (sickle internal chez foreign scalars)
  (export scalar->c c->scalar scalar-machine-type load-bits store-bits load-scalar store-scalar)
  (import (rnrs)
          (only (sickle internal core)
                foreign-sizeof $foreign-kind $foreign-long-bits $foreign-wchar-bits $foreign-integer $foreign-flonum
                $foreign-char $foreign->signed $foreign->unsigned $foreign->unsigned-64 $foreign->char $foreign-load
                $foreign-store! $foreign-swap $foreign-bits->flonum $foreign-flonum->bits))

  (define (long? name) (memq name '(long unsigned-long)))
  (define (wide-char? name) (memq name '(wchar_t wchar)))

  (define (width name)
    (cond [(long? name) #'($foreign-long-bits)]
          [(wide-char? name) #'($foreign-wchar-bits)]
          [else (* 8 (foreign-sizeof name))]))

  ;; How a stub passes it. Where systems differ this is the larger size, which a register holds just as well.
  (define (scalar-machine-type name)
    (let ([size (cond [(long? name) 8] [(wide-char? name) 4] [else (foreign-sizeof name)])]
          [kind ($foreign-kind name)])
      (cond [(eq? kind 'floating) (if (= size 4) 'f32 'f64)]
            [(= size 1) (if (eq? kind 'signed) 'i8 'u8)]
            [(= size 2) (if (eq? kind 'signed) 'i16 'u16)]
            [(<= size 4) 'i32]
            [else 'i64])))

  ;; Checks VALUE, and gives a fixnum or a flonum.
  (define (scalar->c name value place)
    (let ([width (width name)])
      (case ($foreign-kind name)
        [(signed) #`($foreign->signed ($foreign-integer #,value #,width #,place) #,width)]
        [(unsigned) #`($foreign->unsigned ($foreign-integer #,value #,width #,place) #,width)]
        [(floating) #`($foreign-flonum #,value #,place)]
        [(character) #`($foreign-char #,value #,width #,place)]
        [else #`(if #,value 1 0)])))

  (define (c->scalar name raw)
    (let* ([width (width name)] [unsigned #`($foreign->unsigned #,raw #,width)])
      (case ($foreign-kind name)
        [(signed) #`($foreign->signed #,raw #,width)]
        [(unsigned) (if (and (fixnum? width) (< width 64)) unsigned #`($foreign->unsigned-64 #,unsigned))]
        [(floating) raw]
        [(character) #`($foreign->char #,unsigned)]
        [else #`(not (eq? #,unsigned 0))])))

  (define (in-order bits size big-endian?) (if big-endian? #`($foreign-swap #,bits #,size) bits))

  (define (load-bits address size big-endian?) (in-order #`($foreign-load #,address #,size) size big-endian?))

  (define (store-bits address size big-endian? bits)
    #`($foreign-store! #,address #,size #,(in-order bits size big-endian?)))

  (define (floating? name) (eq? ($foreign-kind name) 'floating))

  (define (load-scalar address name big-endian?)
    (let* ([size (foreign-sizeof name)] [bits (load-bits address size big-endian?)])
      (if (floating? name) #`($foreign-bits->flonum #,bits #,size) (c->scalar name bits))))

  (define (store-scalar address name big-endian? value place)
    (let ([size (foreign-sizeof name)] [raw (scalar->c name value place)])
      (store-bits address size big-endian? (if (floating? name) #`($foreign-flonum->bits #,raw #,size) raw)))))
