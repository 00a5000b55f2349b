#!r6rs
;;; How each type of a signature crosses to and from C. Transformers call this; programs do not.
;;; Compiler/Core/Native/NativeType.cs reads the machine types.
(library (sickle internal chez foreign passing)
  (export machine-type by-value? floating-machine-type? integer-registers value->c c->value)
  (import (rnrs)
          (only (sickle internal core)
                $foreign-kind $foreign-text-form $foreign-buffer $foreign-text $foreign-reachable $ftype-address
                $make-ftype-pointer object->reference-address reference-address->object)
          (sickle internal chez foreign ftypes) (sickle internal chez foreign scalars))

  ;; No system passes a larger struct in registers, so its fields do not matter.
  (define largest-in-registers 32)

  (define (by-value? type) (and (pair? type) (eq? (car type) '&)))

  (define (repeat count step start make)
    (do ([i (- count 1) (- i 1)] [all '() (append (make (+ start (* i step))) all)]) ((< i 0) all)))

  ;; A list of (OFFSET . MACHINE-TYPE).
  (define (leaves type start)
    (let ([details (ftype-details type)] [size (ftype-size type)])
      (case (ftype-kind type)
        [(struct union)
         (apply append
                (map (lambda (field) (leaves (ftype-part type (caddr field)) (+ start (cadr field)))) details))]
        [(array)
         (let ([element (ftype-part type (cadr details))])
           (repeat (if (zero? size) 0 (car details)) (ftype-size element) start (lambda (at) (leaves element at))))]
        [else
         (cond [(and (eq? (ftype-kind type) 'scalar) (eq? ($foreign-kind (car details)) 'floating))
                (list (cons start (scalar-machine-type (car details))))]
               [(assv size '((2 . i16) (4 . i32) (8 . i64))) => (lambda (word) (list (cons start (cdr word))))]
               [else (repeat size 1 start (lambda (at) (list (cons at 'u8))))])])))

  (define (by-value-machine-type type)
    (let* ([size (ftype-size type)] [fields (if (> size largest-in-registers) '((0 . u8)) (leaves type 0))])
      (if (and (memq (ftype-kind type) '(scalar pointer)) (null? (cdr fields)))
          (list 'at (if (and (= size 1) (eq? ($foreign-kind (car (ftype-details type))) 'signed)) 'i8 (cdar fields)))
          (cons* 'struct size fields))))

  ;; TEXT says how to pass a string or a bytevector, given its form.
  (define (machine-type type text)
    (cond [(by-value? type) (by-value-machine-type (cdr type))]
          [(or (pair? type) (eq? type 'ptr)) 'i64]
          [(eq? type 'void) type]
          [($foreign-text-form type) => text]
          [else (scalar-machine-type type)]))

  (define (floating? number) (and (memq number '(f32 f64)) #t))

  ;; Whether any of it may travel in a floating-point register.
  (define (floating-machine-type? machine)
    (cond [(symbol? machine) (floating? machine)]
          [(eq? (car machine) 'at) (floating? (cadr machine))]
          [else (exists (lambda (field) (floating? (cdr field))) (cddr machine))]))

  ;; How many of Arm's integer registers it takes. Up to four floats of one size take none.
  (define (integer-registers machine)
    (if (and (pair? machine) (eq? (car machine) 'struct))
        (let ([size (cadr machine)] [first (cdr (caddr machine))])
          (cond [(and (floating? first) (<= size (if (eq? first 'f32) 16 32))
                      (for-all (lambda (field) (eq? (cdr field) first)) (cddr machine)))
                 0]
                [(<= 9 size 16) 2]
                [else 1]))
        (if (floating-machine-type? machine) 0 1)))

  (define (value->c type value place)
    (cond [(pair? type)
           (let ([address #`($ftype-address #,value #,(ftype-descriptor (cdr type)) #,place)])
             (if (by-value? type) #`($foreign-reachable #,address #,place) address))]
          [(eq? type 'ptr) #`(object->reference-address #,value)]
          [($foreign-text-form type) => (lambda (form) #`($foreign-buffer #,value #,form #,place))]
          [else (scalar->c type value place)]))

  (define (c->value type raw)
    (cond [(pair? type) #`($make-ftype-pointer #,(ftype-descriptor (cdr type)) #,raw)]
          [(eq? type 'ptr) #`(reference-address->object #,raw)]
          [($foreign-text-form type) => (lambda (form) #`($foreign-text #,raw #,form))]
          [else (c->scalar type raw)])))
