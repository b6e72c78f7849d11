From Quid Require Export Yields.

(** * A solution gives a proof *)

Fixpoint factors (f : formula) : list formula :=
  match f with One => [] | a ⊗ b => factors a ++ factors b | _ => [f] end.

Fixpoint contracts (f : formula) : list formula :=
  match f with _ ⊸⊸ _ => [f] | a ⊗ b => contracts a ++ contracts b | _ => [] end.

Definition is_transfer t := exists p q, t = p ⊸ q /\ allocation p = true /\ allocation q = true.
Definition is_contract c := exists δ δ', c = δ ⊸⊸ δ' /\ transfers [] δ = true /\ transfers [] δ' = true.

Lemma allocation_factors σ : allocation σ = true -> factors σ = tokens σ.
Proof. induction σ; try easy. cbn. intro. conjuncts. f_equal; auto. Qed.

Lemma transfers_factors δ : transfers [] δ = true -> factors δ = free δ.
Proof. induction δ; try easy. cbn. intro. conjuncts. f_equal; auto. Qed.

Lemma hypothesis_transfers g : hypothesis [] g = true -> List.Forall is_transfer (free g).
Proof.
  induction g as [| |p _ q _| | | | |]; cbn; auto; intro; conjuncts; [|apply Forall_app; auto].
  constructor; [|easy]. exists p, q. destruct (place_allocation p), (place_allocation q); auto.
Qed.

Lemma hypothesis_contracts g : hypothesis [] g = true ->
  List.Forall is_contract (contracts g) /\ List.Forall is_transfer (promised g).
Proof.
  induction g as [| | | |a _ b _| | |]; cbn; auto; intro; conjuncts; [rewrite !Forall_app; tauto|].
  split; [|now apply hypothesis_transfers, transfers_hypothesis]. constructor; [|easy]. now exists a, b.
Qed.

Lemma contracts_sides g : flat_map asked (contracts g) = asked g /\ flat_map promised (contracts g) = promised g.
Proof. induction g; cbn; rewrite ?flat_map_app, ?app_nil_r; intuition congruence. Qed.

Lemma yields_hypothesis range f g : yields range f g -> hypothesis [] f = true -> hypothesis [] g = true.
Proof. induction 1; eauto using instance_hypothesis; cbn in *; rewrite ?andb_true_iff; tauto. Qed.

Lemma yields_factors range f g : yields range f g -> factors g ≈ contracts g ++ tokens g ++ free g.
Proof. induction 1 as [f| | | | | |]; try easy; [now destruct f|..]; cbn [factors contracts]; counts. Qed.

Section Sufficiency.
  Context (debts : bool) (range : list agent).
  Notation "Φ ⊢ φ" := (proves debts range Φ φ) (at level 70, no associativity).
  Ltac as_if Φ := apply (reorder Φ); [|counts].

  Lemma unpack f φ : forall Φ, factors f ++ Φ ⊢ φ -> f :: Φ ⊢ φ.
  Proof.
    induction f as [| | |a IHa b IHb| | | |]; intros Φ P; try easy; [now apply UnitLeft|]. apply TensorLeft, IHa.
    as_if (b :: factors a ++ Φ). apply IHb, (reorder _ _ _ P). cbn [factors]. counts.
  Qed.

  Lemma open_up f g φ : yields range f g -> forall Φ, factors g ++ Φ ⊢ φ -> f :: Φ ⊢ φ.
  Proof.
    induction 1 as [|a b g h _ IHa _ IHb| |a g h _ IHa _ IHb| | |]; intros Φ P; cbn [factors] in P.
    - now apply unpack.
    - apply TensorLeft, IHa. as_if (b :: factors g ++ Φ). apply IHb, (reorder _ _ _ P). counts.
    - now apply Weak.
    - apply Cont, BangLeft, IHa. as_if (!a :: factors g ++ Φ). apply IHb, (reorder _ _ _ P). counts.
    - auto using ChoiceLeft1.
    - auto using ChoiceLeft2.
    - eauto using ForallLeft.
  Qed.

  (** Proofs of the factors of a tensor, in any order, make a proof of it. *)
  Lemma assemble f : forall pieces, List.Forall (fun piece => fst piece ⊢ snd piece) pieces ->
    map snd pieces ≈ factors f -> flat_map fst pieces ⊢ f.
  Proof.
    enough (forall pieces, List.Forall (fun piece => fst piece ⊢ snd piece) pieces ->
      map snd pieces = factors f -> flat_map fst pieces ⊢ f) as in_order.
    { intros pieces F E. apply same_counts, Permutation_sym, Permutation_map_inv in E as (sorted & E & P).
      apply (Reorder (flat_map fst sorted)); [now rewrite P|]. apply in_order; [now rewrite <- P | easy]. }
    induction f; intros pieces F E;
      try (destruct F as [|? ? ? [|]]; try easy; injection E as <-; cbn; now rewrite app_nil_r).
    - destruct pieces; [apply UnitRight | easy].
    - apply map_eq_app in E as (l & r & -> & L & R). apply Forall_app in F as [? ?]. rewrite flat_map_app. auto using TensorRight.
  Qed.

  Definition kept (Φ : list formula) := map (fun f => ([f], f)) Φ.

  Lemma kept_pieces Φ : List.Forall (fun piece => fst piece ⊢ snd piece) (kept Φ) /\ map snd (kept Φ) = Φ /\
  flat_map fst (kept Φ) = Φ.
  Proof. induction Φ as [|f Φ (? & S & F)]; [now cbn|]. cbn. fold (kept Φ). rewrite S, F. repeat constructor. easy. Qed.

  Lemma rearrange Φ f : Φ ≈ factors f -> Φ ⊢ f.
  Proof. destruct (kept_pieces Φ) as (P & S & F). intro. rewrite <- F. apply assemble; now rewrite ?S. Qed.

  Lemma transfer t : is_transfer t -> [t; source t] ⊢ target t.
  Proof. intros (p & q & -> & P & _). apply TransferLeft; [cbn; now rewrite P | apply Ax]. Qed.

  (** Without debts, each transfer takes a token of its own. *)
  Lemma deliver_at_once H T σ : List.Forall is_transfer T -> flows false H T (factors σ) -> H ++ T ⊢ σ.
  Proof.
    intros W [marking [idle E]%take_all]. destruct (kept_pieces idle) as (P & S & F).
    set (moved := map (fun t => ([t; source t], target t)) T).
    assert (flat_map fst moved ≈ T ++ map source T) by (clear; induction T; cbn [moved map flat_map fst] in *; counts).
    apply (reorder (flat_map fst (moved ++ kept idle))); [apply assemble | rewrite flat_map_app, F; counts].
    - apply Forall_app. split; [|easy]. apply Forall_map. revert W. apply Forall_impl, transfer.
    - rewrite map_app, S. unfold moved. rewrite map_map. change (map _ T) with (map target T). counts.
  Qed.

  (** With debts, Cut hands each token on. *)
  Lemma deliver_in_turn H T W σ : debts = true -> runs H T W -> List.Forall is_transfer T -> W ≈ factors σ -> H ++ T ⊢ σ.
  Proof.
    intro D. induction 1 as [|H t others T W E _ IH]; intros F G; [apply rearrange; counts|].
    inversion_clear F as [|? ? I]. as_if ([t; source t] ++ others ++ T).
    apply (Cut (target t)); auto using transfer. now destruct I as (? & ? & -> & ? & ?).
  Qed.

  Lemma deliver H T σ : List.Forall is_transfer T -> flows debts H T (factors σ) -> H ++ T ⊢ σ.
  Proof.
    intros W F. destruct (bool_dec debts true) as [D|D%not_true_is_false]; rewrite D in F; [|now apply deliver_at_once].
    apply flows_run in F as (T' & E & R). as_if (H ++ T'). apply (deliver_in_turn _ _ _ _ D R); [|easy].
    apply same_counts in E. now rewrite E.
  Qed.

  (** ⊸⊸-split makes all contracts one, and balance lets ⊸⊸-left fulfil it. *)
  Lemma fulfil C Φ σ : allocation σ = true -> List.Forall is_contract C ->
    flat_map asked C ≈ flat_map promised C -> flat_map promised C ++ Φ ⊢ σ -> C ++ Φ ⊢ σ.
  Proof.
    intros A [|c C' one others]; [easy|]. clear C. revert c one.
    induction others as [|? C (c & d & -> & Tc & Td) _ IH]; intros ? (a & b & -> & Ta & Tb) B P;
      cbn [flat_map asked promised] in B, P.
    - apply ContractLeft; [easy | apply unpack, rearrange.. | apply unpack]; rewrite !transfers_factors by easy; [counts..|].
      now rewrite app_nil_r in P.
    - apply Split, IH; [easy | | cbn [flat_map]; counts | cbn; now rewrite <- (app_assoc (free b))].
      exists (a ⊗ c), (b ⊗ d). cbn. now rewrite Ta, Tb, Tc, Td.
  Qed.

  Lemma open_each φ Φ : forall g Ψ, yields range (all Φ) g -> factors g ++ Ψ ⊢ φ -> Φ ++ Ψ ⊢ φ.
  Proof.
    induction Φ as [|f Φ IH]; intros k Ψ Y P; inversion Y as [|? ? g h G H| | | | |]; subst; try easy.
    apply (open_up _ _ _ G). as_if (Φ ++ factors g ++ Ψ). apply (IH _ _ H), (reorder _ _ _ P). cbn [factors]. counts.
  Qed.

  Theorem sufficiency Φ g σ : forallb (hypothesis []) Φ = true -> allocation σ = true ->
    yields range (all Φ) g -> solves debts g σ -> Φ ⊢ σ.
  Proof.
    intros W A Y [balance F]. pose proof (yields_factors _ _ _ Y).
    assert (hypothesis [] g = true) as G.
    { apply (yields_hypothesis _ _ _ Y). clear - W. induction Φ; cbn in *; conjuncts; rewrite ?andb_true_iff; auto. }
    destruct (hypothesis_contracts _ G), (contracts_sides g) as [L R].
    rewrite <- (app_nil_r Φ). apply (open_each _ _ _ _ Y). as_if (contracts g ++ tokens g ++ free g).
    apply fulfil; rewrite ?L, ?R; try easy. as_if (tokens g ++ free g ++ promised g).
    apply deliver; [apply Forall_app; auto using hypothesis_transfers | now rewrite allocation_factors].
  Qed.
End Sufficiency.
