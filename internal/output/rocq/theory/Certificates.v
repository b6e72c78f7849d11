From Quid Require Export Ranges.

(** * Certificates that a system has no solution *)

Section Certificates.
  Local Open Scope Z_scope.

  (** A tree of case splits, written out depth first. [Close] ends a first case, once that is contradicted. *)
  Inductive inference :=
  | AtMost (v : positive) (k : Z) | AtLeast (v : positive) (k : Z)  (* splits on a variable *)
  | Below (name : positive) (r : row)                               (* splits on r ≤ 0 *)
  | Idle (name : positive) (nodes : list positive)                  (* splits on whether an arc in use enters the nodes *)
  | Close
  | Tighten (names : list positive)                                 (* narrows the ranges by each row *)
  | Combine (weights : row) | Divide (weights : row) | Derive (name : positive) (weights : row).  (* take a sum of rows *)

  (** ** Adding up the terms of each variable *)

  Inductive trie := Leaf | Node (n : Z) (even odd : trie).

  Fixpoint plant (v : positive) (c : Z) (t : trie) : trie :=
    let '(n, l, r) := match t with Leaf => (0, Leaf, Leaf) | Node n l r => (n, l, r) end in
    match v with xH => Node (c + n) l r | xO u => Node n (plant u c l) r | xI u => Node n l (plant u c r) end.

  Fixpoint harvest (path : positive -> positive) (t : trie) (rest : row) : row :=
    match t with
    | Leaf => rest
    | Node n l r =>
        let rest := harvest (fun v => path (xO v)) l (harvest (fun v => path (xI v)) r rest) in
        if n =? 0 then rest else (path xH, n) :: rest
    end.

  Definition collect (r : row) : row := harvest (fun v => v) (fold_right (fun '(v, c) => plant v c) Leaf r) [].

  Fixpoint crop (x : positive -> Z) (t : trie) : Z :=
    match t with Leaf => 0 | Node n l r => n * x xH + crop (fun v => x (xO v)) l + crop (fun v => x (xI v)) r end.

  Lemma dot_collect x r : dot x (collect r) = dot x r.
  Proof.
    assert (forall t path rest, dot x (harvest path t rest) = crop (fun v => x (path v)) t + dot x rest) as harvested.
    { induction t as [|n l IHl r' IHr]; intros; [easy|]. cbn. destruct (Z.eqb_spec n 0); cbn; rewrite IHl, IHr; lia. }
    assert (forall c v y t, crop y (plant v c t) = c * y v + crop y t) as planted.
    { induction v as [v IH|v IH|]; intros y []; cbn; rewrite ?IH; cbn; lia. }
    unfold collect. rewrite harvested. induction r as [|[v c]]; cbn in *; rewrite ?planted; lia.
  Qed.

  (** ** The checker. A case that is contradicted is [None]. *)

  Record case := { fresh : positive; known : PositiveMap.t row; bounds : ranges }.

  Definition narrowed (c : case) : option ranges -> option case := option_map (Build_case (fresh c) (known c)).
  Definition combination (c : case) (weights : row) := collect (expand (fun i => filed i (known c)) weights).

  (** r ≤ 0 becomes an equation with a new slack variable. *)
  Definition assume (c : case) name (r : row) : option case :=
    Some {| fresh := Pos.succ (fresh c); known := PositiveMap.add name ((fresh c, 1) :: collect r) (known c); bounds := bounds c |}.
  Definition opposite (r : row) : row := (xH, 1) :: scaled (-1) r.

  (** The cases for r ≤ 0 and for r ≥ 1. A split on a variable that does not exist achieves nothing. *)
  Definition split_on (c : case) (r : row) (first second : option case) :=
    if forallb (fun v => v <? fresh c)%positive (xH :: map fst r) then [first; second] else [Some c; Some c].

  Context (s : system).

  Definition crossing (test : positive -> positive -> bool) := map fst (filter (fun '(_, (p, q)) => test p q) (arcs s)).

  Definition infer (i : inference) (c : case) : list (option case) :=
    let b := Some (bounds c) in
    match i with
    | AtMost v k => split_on c [(v, 1); (xH, - k)] (narrowed c (lower v k b)) (narrowed c (raise v (k + 1) b))
    | AtLeast v k => split_on c [(v, -1); (xH, k)] (narrowed c (raise v k b)) (narrowed c (lower v (k - 1) b))
    | Below name r => split_on c r (assume c name r) (assume c name (opposite r))
    | Idle name nodes =>
        let inside p := existsb (Pos.eqb p) nodes in
        let entering := map (fun v => (v, 1)) (nodup Pos.eq_dec (crossing (fun p q => negb (inside p) && inside q))) in
        let unused := fold_right (fun v => lower v 0) b (crossing (fun p _ => inside p)) in
        split_on c entering (if inside (origin s) then Some c else narrowed c unused) (assume c name (opposite entering))
    | Close => [Some c]
    | Tighten names => [narrowed c (fold_left (fun o i => tighten (filed i (known c)) o) names b)]
    | Combine weights => [narrowed c (tighten (combination c weights) b)]
    | Divide weights => [narrowed c (gcd_test (combination c weights) (bounds c))]
    | Derive name weights =>
        [Some {| fresh := fresh c; known := PositiveMap.add name (combination c weights) (known c); bounds := bounds c |}]
    end.

  Definition advance (open : list (option case)) (i : inference) : list (option case) :=
    match open, i with
    | Some c :: rest, _ => infer i c ++ rest
    | None :: rest, Close => rest
    | _, (AtMost _ _ | AtLeast _ _ | Below _ _ | Idle _ _) => None :: open
    | _, _ => open
    end.

  Definition refutes (certificate : list inference) : bool :=
    let start := {| fresh := width s; known := rows s; bounds := PositiveMap.empty _ |} in
    match fold_left advance certificate [narrowed start (narrow xH 1 (Some 1) (Some (bounds start)))] with
    | [None] => true
    | _ => false
    end.

  (** ** Its soundness *)

  (** P holds of some values for the variables before n, whatever the others are. *)
  Definition robust (n : positive) (P : (positive -> Z) -> Prop) :=
    exists x, natural x /\ forall y, natural y -> (forall v, (v < n)%positive -> y v = x v) -> P y.

  Lemma robust_weaken n (P Q : _ -> Prop) : robust n P -> (forall y, natural y -> P y -> Q y) -> robust n Q.
  Proof. intros (x & N & H) I. exists x. auto. Qed.

  Definition meets (c : case) y := satisfies s y /\ (forall i, dot y (filed i (known c)) = 0) /\ fits y (Some (bounds c)).
  Definition possible (o : option case) := match o with Some c => robust (fresh c) (meets c) | None => False end.

  (** Some solution of the case has r ≤ 0, and r has no variable that may yet become a slack. *)
  Definition admits (c : case) (r : row) :=
    (forall v, In v (map fst r) -> (v < fresh c)%positive) /\ robust (fresh c) (fun y => meets c y /\ dot y r <= 0).

  Lemma narrowed_possible c P o : robust (fresh c) P -> (forall y, natural y -> P y -> satisfies s y /\
    (forall i, dot y (filed i (known c)) = 0) /\ fits y o) -> possible (narrowed c o).
  Proof. intros R H. destruct o; [now apply (robust_weaken _ _ _ R)|]. destruct R as (x & N & R). apply (H x); auto. Qed.

  Lemma admits_narrowed c r o : admits c r ->
    (forall y, natural y -> satisfies s y -> fits y (Some (bounds c)) -> dot y r <= 0 -> fits y o) -> possible (narrowed c o).
  Proof. intros [_ R] H. apply (narrowed_possible _ _ _ R). intros y N [(? & ? & ?) ?]. auto. Qed.

  Lemma admits_assume c name r : admits c r -> possible (assume c name r).
  Proof.
    intros (old & x & N & R). set (x' v := if (v =? fresh c)%positive then - dot x r else x v). exists x'. split.
    - intro v. unfold x'. destruct (R x); auto. destruct (v =? _)%positive; [lia | auto].
    - cbn [fresh]. intros y Y E.
      assert (forall v, (v < fresh c)%positive -> y v = x v) as same.
      { intros v L. rewrite E by lia. unfold x'. destruct (Pos.eqb_spec v (fresh c)); [lia | easy]. }
      destruct (R y Y same) as [(S & K & F) _]. split; [easy|]. split; [|easy]. intro i. cbn [known]. rewrite filed_add.
      destruct (i =? name)%positive; [|easy]. cbn [dot]. rewrite dot_collect, (dot_ext y x), E by (auto || lia).
      unfold x'. rewrite Pos.eqb_refl. lia.
  Qed.

  Lemma split_on_sound c r first second : possible (Some c) ->
    (admits c r -> possible first) -> (admits c (opposite r) -> possible second) -> Exists possible (split_on c r first second).
  Proof.
    intros P F S. unfold split_on. destruct (forallb _ _) eqn:old; [|now left]. destruct P as (x & N & R).
    assert (forall v, In v (xH :: map fst r) -> (v < fresh c)%positive) as O
      by (intros v I; now apply Pos.ltb_lt, (proj1 (forallb_forall _ _) old)).
    destruct (Z.le_gt_cases (dot x r) 0); [left; apply F | right; left; apply S];
      (split; [cbn [opposite map fst]; rewrite ?scaled_same; auto using in_cons|]); exists x; (split; [easy|]); intros y Y E;
        (split; [auto|]).
    - rewrite (dot_ext y x); auto using in_cons.
    - destruct (R y Y E) as [[one _] _]. cbn [opposite dot]. rewrite dot_scaled, (dot_ext y x) by auto using in_cons. lia.
  Qed.

  Lemma in_crossing test v : In v (crossing test) <-> exists p q, In (v, (p, q)) (arcs s) /\ test p q = true.
  Proof.
    unfold crossing. rewrite in_map_iff. split.
    - intros ([? [p q]] & <- & ?%filter_In). now exists p, q.
    - intros (p & q & ?). exists (v, (p, q)). now rewrite filter_In.
  Qed.

  (** If no arc in use enters some nodes, none is reached, so no arc in use leaves one. *)
  Lemma idle_sound y inside : natural y -> satisfies s y -> inside (origin s) = false ->
    dot y (map (fun v => (v, 1)) (nodup Pos.eq_dec (crossing (fun p q => negb (inside p) && inside q)))) <= 0 ->
    forall v, In v (crossing (fun p _ => inside p)) -> y v <= 0.
  Proof.
    intros N (_ & _ & C) O E v (p & q & A & I)%in_crossing. destruct (Z.le_gt_cases (y v) 0); [easy|].
    assert (linked (origin s) (in_use y (arcs s)) p) as L by (apply (C p q); now exists v).
    exfalso. clear A. induction L as [|a b _ IH (u & A & U)]; [congruence|]. destruct (inside a) eqn:Ia; [auto|].
    set (entering := nodup _ _) in E. assert (In u entering) as B by (apply nodup_In, in_crossing; exists a, b; now rewrite Ia, I).
    apply (sum_positive y _ N) in B. enough (dot y (map (fun v => (v, 1)) entering) = sum y entering) by lia.
    clearbody entering. clear. induction entering; cbn [map dot sum]; lia.
  Qed.

  Lemma combination_sound c y weights : (forall i, dot y (filed i (known c)) = 0) -> dot y (combination c weights) = 0.
  Proof. intro K. unfold combination. rewrite dot_collect, dot_expand, (dot_ext _ (fun _ => 0)); auto using dot_zero. Qed.

  Lemma infer_sound i c : possible (Some c) -> Exists possible (infer i c).
  Proof.
    intro P. destruct i; cbn [infer]; try (apply split_on_sound; [easy | intro A..]); try (now apply admits_assume); try left.
    1-4: apply (admits_narrowed _ _ _ A); intros y N [one _] F; cbn [opposite scaled map dot]; intro;
      (apply raise_sound || apply lower_sound); auto; lia.
    - destruct (existsb _ nodes) eqn:O; [easy|]. apply (admits_narrowed _ _ _ A). intros y N S F E.
      generalize (idle_sound y (fun p => existsb (Pos.eqb p) nodes) N S O E).
      induction (crossing (fun p _ => existsb (Pos.eqb p) nodes)); cbn [fold_right In]; auto using lower_sound.
    - easy.
    - apply (narrowed_possible _ _ _ P). intros y N (S & K & F). repeat (split; [easy|]).
      revert F. generalize (Some (bounds c)). induction names; cbn [fold_left]; auto using tighten_sound.
    - apply (narrowed_possible _ _ _ P). intros y N (S & K & F). auto using tighten_sound, combination_sound.
    - apply (narrowed_possible _ _ _ P). intros y N (S & K & F). auto using gcd_test_sound, combination_sound.
    - apply (robust_weaken _ _ _ P). intros y N (S & K & F). split; [easy|]. split; [|easy].
      intro j. cbn [known]. rewrite filed_add. destruct (j =? name)%positive; auto using combination_sound.
  Qed.

  Theorem refutes_sound certificate : refutes certificate = true -> ~ robust (width s) (satisfies s).
  Proof.
    unfold refutes. set (open := [_]). intros E R. assert (Exists possible open) as P.
    { left. apply (narrowed_possible (Build_case _ _ _) _ _ R). intros y N S. split; [easy|]. destruct S as (one & K & _).
      split; [easy|].
      apply narrow_sound; [|cbn; lia]. intro v. unfold range_of. cbn [bounds]. now rewrite PositiveMap.gempty. }
    clearbody open. revert open P E. induction certificate as [|i rest IH]; intros open P; cbn [fold_left].
    - destruct P as [[|]|[|] [|] P]; easy.
    - apply IH. destruct P as [[c|] ? P|[c|] ? P]; cbn [advance]; rewrite ?Exists_app; auto using infer_sound; [easy|].
      destruct i; auto.
  Qed.
End Certificates.
